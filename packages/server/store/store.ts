/**
 * Where a registry keeps cached variables and, if processes share it, recent versions of components' code.
 *
 * @example
 * const values = new Map<string, string>();
 * const store: Store = {
 *   get: async (keys) => keys.map((key) => values.get(key)),
 *   set: async (entries) => entries.forEach((value, key) => values.set(key, value)),
 * };
 */
export interface Store {
  /** The value of each key, in order, with `undefined` for one that is gone. */
  get(keys: readonly string[]): Promise<(string | undefined)[]>;
  /** Writes `entries` and renews the lifetime of `renew`, in one round trip. Resolves once every process can read them. */
  set(entries: ReadonlyMap<string, string>, renew: readonly string[]): Promise<void>;
  /** True if only this process can read it. It then needs no secret, and is given no code. */
  readonly local?: boolean;
}

/** How many milliseconds a store keeps a value after its last use, unless told otherwise: a day. */
export const DEFAULT_LIFETIME = 24 * 60 * 60 * 1000;
