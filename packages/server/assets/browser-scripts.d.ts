// The build writes this module: see rollup.config.mjs.
export const runtime: string;
export const inflate: string;
export const highlight: string;
