import { createHmac, randomBytes } from "node:crypto";
import type { Manifest } from "../../protocol/manifest.js";
import type { AssetType } from "../component/media.js";
import type { Eventually } from "../store/eventually.js";
import { GuardedStore } from "../store/guarded-store.js";
import { boundedCache, memoryStore } from "../store/memory.js";
import type { Store } from "../store/store.js";
import type { Build } from "./build.js";
import { codeId } from "./code.js";
import { trySchedule } from "./schedule.js";
import type { Settings } from "./settings.js";

const RECENT_BYTES = 16 * 2 ** 20;
/** Code is written again this often while it is in use, which renews it, and restores it to a store that lost it. */
const PUBLISH_INTERVAL = 60_000;

/** When code was written, and how many outages there had been by then. */
interface Publication {
  at: number;
  outages: number;
}

/** The form of the hashes that `keep` gives. */
export const CACHE_HASH = /^[a-z\d]{24}$/;

/** A cached value's path under the prefix, and its key in the store. */
export function cacheKey(type: AssetType, hash: string): string {
  return `cache/${hash}.${type}`;
}

/**
 * What a registry keeps in its store:
 *
 * - `cache/<hash>.js`: `<name>:<JSON>`, and `cache/<hash>.css`: custom properties as JSON
 * - `code/<name>.<version>`: own code as JSON
 * - `files/<hash>/<name>`: base64
 * - `manifest/<name>.json`: the manifest
 */
export class StoredAssets {
  readonly store: GuardedStore;
  /** Values rendered here lately, so that HTML made by `String(node)` can be saved or inlined when it is tracked. */
  readonly recent: ReturnType<typeof boundedCache>;
  /** The secret is drawn when it is first needed, since Workers allow no random number while modules load. */
  readonly #defaults: { store: Store; secret?: string };
  readonly #secret: string | undefined;
  /** Values that no tracked render is going to save. */
  readonly #unsaved = new Map<string, string>();
  readonly #published = new Map<string, Publication>();
  #willSave = false;

  /** A change of settings keeps the default store and secret, since HTML that is out there depends on them. */
  constructor({ store, secret, storeTimeout, logger }: Settings, previous?: StoredAssets) {
    this.#defaults = previous ? previous.#defaults : { store: memoryStore() };
    this.recent = previous?.recent ?? boundedCache(RECENT_BYTES);
    this.store = new GuardedStore(store ?? this.#defaults.store, storeTimeout, logger);
    this.#secret = secret;
  }

  get isShared(): boolean {
    return this.store.isShared;
  }

  keep(type: AssetType, value: string, batch: Map<string, string> | undefined): string {
    const secret = this.#secret ?? (this.#defaults.secret ??= randomBytes(32).toString("hex"));
    const hash = createHmac("sha256", secret).update(`${type}:${value}`).digest("hex").slice(0, 24);
    const key = cacheKey(type, hash);
    this.recent.set(key, value);
    if (!batch && !this.#willSave) this.#willSave = trySchedule(() => setImmediate(() => this.#saveUntracked()));
    (batch ?? this.#unsaved).set(key, value);
    return hash;
  }

  /** The value behind a key, if this process still has it. */
  valueOf(key: string): string | undefined {
    return this.#unsaved.get(key) ?? this.recent.get(key);
  }

  /** One round trip at most: writes `values` and what it has of `keys`, renews the other keys, and publishes code. */
  save(
    values: ReadonlyMap<string, string>,
    keys: Iterable<string>,
    builds: readonly Build[],
    manifestOf: (name: string) => Manifest,
  ): Eventually<boolean> {
    const entries = new Map(values);
    const renew: string[] = [];
    for (const key of keys) {
      const value = entries.get(key) ?? this.valueOf(key);
      if (value === undefined) renew.push(key);
      else entries.set(key, value);
      this.#unsaved.delete(key);
    }
    const hasVariables = entries.size + renew.length > 0;
    const due = this.isShared && this.store.isWorthTrying ? builds.filter((build) => this.#isDue(build)) : [];
    if (!hasVariables && due.length === 0) return true;

    const mayBeMissing = due.some((build) => !this.#publicationOf(build));
    const saved = this.#write(entries, renew, due, manifestOf);
    // Code that is only being renewed is there already, so the response need not wait.
    return hasVariables || mayBeMissing ? saved : true;
  }

  #write(
    entries: Map<string, string>,
    renew: readonly string[],
    builds: readonly Build[],
    manifestOf: (name: string) => Manifest,
  ): Promise<boolean> {
    const at = performance.now();
    for (const build of builds) {
      const { code, files } = build;
      entries.set(`code/${codeId(code)}`, JSON.stringify(code));
      entries.set(`manifest/${code.name}.json`, JSON.stringify(manifestOf(code.name)));
      for (const [path, content] of files) {
        if (!entries.has(path)) entries.set(path, Buffer.from(content).toString("base64"));
      }
      // So that the responses of the next moment do not all renew it too.
      const last = this.#publicationOf(build);
      if (last) last.at = at;
    }
    return this.store.set(entries, renew, () => {
      for (const { code } of builds) this.#published.set(codeId(code), { at, outages: this.store.outages });
    });
  }

  /** The latest write of a build, unless an outage since may have lost it. */
  #publicationOf({ code }: Build): Publication | undefined {
    const last = this.#published.get(codeId(code));
    return last?.outages === this.store.outages ? last : undefined;
  }

  #isDue(build: Build): boolean {
    const last = this.#publicationOf(build);
    return !last || performance.now() - last.at > PUBLISH_INTERVAL;
  }

  #saveUntracked(): void {
    if (this.#unsaved.size > 0) void this.store.set(new Map(this.#unsaved), []);
    this.#unsaved.clear();
    this.#willSave = false;
  }
}
