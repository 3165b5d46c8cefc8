import { aBoolean, anObject, aString, either, isRecord, oneOf, type Rule } from "../../input/options.js";

/** The options that a registry passes on to esbuild, under esbuild's own names. */
export interface BundlerOptions {
  // esbuild's own type would make every project install it.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  plugins?: readonly { name: string; setup(build: any): unknown }[];
  define?: Record<string, string>;
  /** "es2022" by default. */
  target?: string | string[];
  alias?: Record<string, string>;
  external?: string[];
  loader?: Record<string, string>;
  jsx?: "automatic" | "transform";
  jsxImportSource?: string;
  jsxFactory?: string;
  jsxFragment?: string;
  jsxDev?: boolean;
  jsxSideEffects?: boolean;
}

export interface BundlerSettings {
  dev: boolean;
  bundler?: BundlerOptions;
}

const aListOf = (items: string, test: (item: unknown) => boolean): Rule => [
  `a list of ${items}`,
  (value) => Array.isArray(value) && value.every(test),
];

export const BUNDLER_OPTIONS: Record<keyof BundlerOptions, Rule> = {
  plugins: aListOf("esbuild plugins, such as [sassPlugin()]", (item) => isRecord(item) && "setup" in item),
  define: anObject,
  target: either(aString, aListOf("strings", aString[1])),
  alias: anObject,
  external: aListOf("strings", aString[1]),
  loader: anObject,
  jsx: oneOf("automatic", "transform"),
  jsxImportSource: aString,
  jsxFactory: aString,
  jsxFragment: aString,
  jsxDev: aBoolean,
  jsxSideEffects: aBoolean,
};
