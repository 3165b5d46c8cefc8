import { LRUCache } from "lru-cache";
import { aCount, checkOptions } from "../../input/options.js";
import { DEFAULT_LIFETIME, type Store } from "./store.js";

/** What an entry costs beyond its text, so that many small ones stay within the bound too. */
const ENTRY_BYTES = 128;

export function boundedCache(maxBytes: number, ttl?: number): LRUCache<string, string> {
  return new LRUCache({
    maxSize: maxBytes,
    ttl,
    sizeCalculation: (value, key) => Buffer.byteLength(value) + key.length + ENTRY_BYTES,
  });
}

/**
 * The default store, in this process's memory. It holds 64 MB, and keeps a value for a day after its last use.
 *
 * @example
 * registry.configure({ store: memoryStore({ maxBytes: 256 * 2 ** 20, lifetime: 3_600_000 }) });
 */
export function memoryStore(options: { maxBytes?: number; /** In milliseconds. */ lifetime?: number } = {}): Store {
  checkOptions("memoryStore()", options, { maxBytes: aCount, lifetime: aCount });
  const { maxBytes = 64 * 2 ** 20, lifetime = DEFAULT_LIFETIME } = options;
  const cache = boundedCache(maxBytes, lifetime);
  return {
    local: true,
    get: (keys) => Promise.resolve(keys.map((key) => cache.get(key))),
    set(entries, renew) {
      for (const key of renew) cache.get(key, { updateAgeOnGet: true });
      for (const [key, value] of entries) cache.set(key, value);
      if ([...entries.keys()].every((key) => cache.has(key))) return Promise.resolve();
      const fix = "Raise it with memoryStore({ maxBytes }).";
      return Promise.reject(
        new RangeError(`one response's variables exceed the memory store's limit of ${maxBytes} bytes. ${fix}`),
      );
    },
  };
}
