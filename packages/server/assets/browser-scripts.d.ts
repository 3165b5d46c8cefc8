// The build writes this module: see rollup.config.mjs.
declare module "#browser-scripts" {
  export const runtime: string;
  export const inflate: string;
  export const highlight: string;
  export const reload: string;
}
