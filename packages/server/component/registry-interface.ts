import type { CheckedDefinition } from "./checked-definition.js";

/**
 * Where messages go. `console` is one, and so is pino. A level that is left out is dropped.
 *
 * @example
 * registry.configure({ logger: console });
 */
export interface Logger {
  debug?(message: string): void;
  info?(message: string): void;
  warn?(message: string): void;
  error?(message: string): void;
}

export interface Limits {
  /** How deep components may nest. 256 by default. */
  nesting: number;
  /** The bytes of JS or of CSS variables that one instance may have. 1 MB by default. */
  variables: number;
  /** How many components one batch request may ask for. 100 by default. */
  batch: number;
  /** How many async siblings of one parent may be under way at once, with `concurrent`. 64 by default. */
  concurrency: number;
}

export interface RenderSettings {
  variables: "inline" | "cached";
  styleAttribute: boolean;
  scoped: boolean;
  concurrent: boolean;
  dev: boolean;
  highlight: boolean;
  logger: Logger;
  limits: Limits;
}

/** What a render needs of its registry. */
export interface RegistryInterface {
  readonly settings: RenderSettings;
  find(name: string): CheckedDefinition | undefined;
  globalsOf(request: unknown): object;
  /** Keeps a cached value for the store, and gives its hash. With `batch`, the caller will save it. */
  keep(type: "js" | "css", value: string, batch: Map<string, string> | undefined): string;
  /** A component with assets is rendering outside any middleware or tracked render. */
  noteUntracked(name: string): void;
  warnOnce(message: string): void;
}
