import {
  aBoolean,
  aCount,
  aFunction,
  anObject,
  checkOptions,
  isRecord,
  oneOf,
  type Rule,
} from "../../input/options.js";
import { BUNDLER_OPTIONS, type BundlerOptions } from "../bundler/options.js";
import type { Limits, Logger, RenderSettings } from "../component/registry-interface.js";
import type { AppGlobals, AppRequest } from "../component/self.js";
import type { Store } from "../store/store.js";

/**
 * A registry's options.
 *
 * @example
 * const options: RegistryOptions = { prefix: "/shop/components", dev: process.env.NODE_ENV !== "production" };
 */
export interface RegistryOptions {
  /** The path, as a browser sees it, under which assets are served. "/components" by default. */
  prefix?: string;
  /** Where the runtime, code and files come from instead, such as a CDN that holds what `tagalong collect` wrote. */
  staticPrefix?: string;
  /** For components that do not say. "inline" by default. */
  variables?: "inline" | "cached";
  /** False puts CSS variables in `data-comp-style`, for a CSP that forbids `style` attributes. */
  styleAttribute?: boolean;
  /** False keeps each component's code in files of its own, for a CSP that forbids `<style>`. */
  batch?: boolean;
  store?: Store;
  /** How many milliseconds to wait for the store. 500 by default. */
  storeTimeout?: number;
  /** Keys the hashes of cached variables. Random by default, and required with a shared store. */
  secret?: string;
  /** Gives `self.globals`, once per request. */
  globals?(request: AppRequest): AppGlobals;
  /** Confines the CSS of each component that has a template, and does not say otherwise, to its own elements. */
  scoped?: boolean;
  /** Starts async siblings together. Their HTML keeps its order. */
  concurrent?: boolean;
  /** Has the browser download the assets of a response that Turbo or htmx prefetched, ahead of the click. */
  prefetch?: boolean;
  /** What to pass on to esbuild, which bundles clients and compiles stylesheets that are not plain CSS. */
  bundler?: BundlerOptions;
  /** Reads files afresh for each response, and lets a definition replace one of the same name. */
  dev?: boolean;
  /** Has open pages follow edits to files, and restarts of the server. It needs `dev`. */
  reload?: boolean;
  /** Outlines and labels every component and slot in the page. */
  highlight?: boolean;
  /** By default, warnings and errors go to the console, and nothing else is logged. */
  logger?: Logger;
  limits?: Partial<Limits>;
}

export interface Settings extends RenderSettings, Pick<RegistryOptions, "bundler" | "store" | "secret" | "globals"> {
  prefix: string;
  /** Equal to `prefix` without a CDN. */
  staticPrefix: string;
  batch: boolean;
  prefetch: boolean;
  storeTimeout: number;
}

export const DEFAULT_PREFIX = "/components";

const aPrefix: Rule = [
  'a path such as "/components", or a full URL, with no query, spaces or quotes',
  (value) =>
    typeof value === "string" &&
    /^(?:https?:\/\/[\w.:[\]-]+|\/\/[\w.:[\]-]+|(?=\/))(?:\/(?!\.\.?(?:\/|$))[\w.~%@+-]+)*\/?$/.test(value),
];

export const REGISTRY_OPTIONS: Record<keyof RegistryOptions, Rule> = {
  prefix: aPrefix,
  staticPrefix: aPrefix,
  variables: oneOf("inline", "cached"),
  styleAttribute: aBoolean,
  batch: aBoolean,
  store: [
    "a store, such as redisStore(client)",
    // A Redis client has `get` and `set` too.
    (value) => isRecord(value) && aFunction[1](value.get) && aFunction[1](value.set) && !("sendCommand" in value),
  ],
  storeTimeout: aCount,
  secret: ["a string that is not empty", (value) => typeof value === "string" && value !== ""],
  globals: aFunction,
  scoped: aBoolean,
  concurrent: aBoolean,
  prefetch: aBoolean,
  bundler: anObject,
  dev: aBoolean,
  reload: aBoolean,
  highlight: aBoolean,
  logger: ["an object with any of debug, info, warn and error, such as console", anObject[1]],
  limits: anObject,
};

const CONSOLE: Logger = {
  warn: (message) => console.warn(`Tagalong: ${message}`),
  error: (message) => console.error(`Tagalong: ${message}`),
};

/** Lays `changes` over `options`. Giving an option as `undefined` brings its default back. */
export function mergeOptions(options: RegistryOptions, changes: RegistryOptions): RegistryOptions {
  checkOptions("Registry", changes, REGISTRY_OPTIONS);
  checkOptions("Registry: limits", changes.limits ?? {}, {
    nesting: aCount,
    variables: aCount,
    batch: aCount,
    concurrency: aCount,
  });
  checkOptions("Registry: bundler", changes.bundler ?? {}, BUNDLER_OPTIONS);
  const merged = { ...options, ...changes };
  if (changes.limits) merged.limits = { ...options.limits, ...changes.limits };
  if (merged.store && !merged.store.local && !merged.secret) {
    throw new TypeError(
      "Registry: a shared store needs a secret, so that every process gives a value the same hash. " +
        "Pass the same long random string as `secret` to each.",
    );
  }
  if (merged.reload && !merged.dev) {
    throw new TypeError("Registry: reload needs dev, which reads files afresh. Pass { dev: true, reload: true }.");
  }
  return merged;
}

export function settingsOf(options: RegistryOptions): Settings {
  const prefix = (options.prefix ?? DEFAULT_PREFIX).replace(/\/$/, "");
  const { nesting = 256, variables = 2 ** 20, batch = 100, concurrency = 64 } = options.limits ?? {};
  return {
    ...options,
    prefix,
    staticPrefix: options.staticPrefix?.replace(/\/$/, "") ?? prefix,
    variables: options.variables ?? "inline",
    styleAttribute: options.styleAttribute ?? true,
    // Live reload finds a stylesheet by its URL, which one from a batch lacks.
    batch: (options.batch ?? true) && options.staticPrefix === undefined && !options.reload,
    storeTimeout: options.storeTimeout ?? 500,
    scoped: options.scoped ?? false,
    concurrent: options.concurrent ?? false,
    prefetch: options.prefetch ?? false,
    dev: options.dev ?? false,
    highlight: options.highlight ?? false,
    logger: options.logger ?? CONSOLE,
    limits: { nesting, variables, batch, concurrency },
  };
}
