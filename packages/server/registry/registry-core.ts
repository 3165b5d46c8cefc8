import { LRUCache } from "lru-cache";
import { WatchedFiles } from "../../input/watched-files.js";
import type { CheckedDefinition } from "../component/checked-definition.js";
import type { RegistryInterface } from "../component/registry-interface.js";
import type { AssetType } from "../component/media.js";
import { LiveReload } from "./reload/live-reload.js";
import { after, type Eventually } from "../store/eventually.js";
import type { Build } from "./build.js";
import { Builds } from "./builds.js";
import { entryOf, type ComponentEntry } from "./entry.js";
import { byDepth, keptManifest } from "./kept-manifest.js";
import { watchForMiddleware } from "./missing-middleware.js";
import { Requirements } from "./requirements.js";
import { trySchedule } from "./schedule.js";
import { StoredAssets } from "./stored-assets.js";
import { mergeOptions, settingsOf, type RegistryOptions, type Settings } from "./settings.js";

/** A component as a response needs it. */
export interface Dependency extends Build {
  entry: ComponentEntry;
}

const MAX_WARNINGS = 1000;
/** Of the lists that are kept: their items and the characters of their keys. */
const MAX_LISTED = 2 ** 20;
/** The settings that builds are made with. */
const BUILD_SETTINGS = ["staticPrefix", "scoped", "dev", "bundler"] as const;

/** The inside of a registry: its settings, its components and their assets. */
export class RegistryCore implements RegistryInterface {
  settings: Settings = settingsOf({});
  stored = new StoredAssets(this.settings);
  /** While the `reload` option is on. */
  reload: LiveReload | undefined;
  readonly watchedFiles = new WatchedFiles();
  #options: RegistryOptions = {};
  readonly #definitions = new Map<string, CheckedDefinition>();
  readonly #requirements = new Requirements(this.#definitions);
  builds = this.#newBuilds(this.settings);
  readonly #dependencies = new Map<string, Dependency>();
  /** Recent results of `dependenciesOf`, by the names that were asked for. */
  readonly #lists = new LRUCache<string, readonly Dependency[]>({
    max: 1000,
    maxSize: MAX_LISTED,
    sizeCalculation: (list, key) => 1 + list.length + key.length,
  });
  #globals = new WeakMap<object, object>();
  readonly #warned = new Set<string>();
  #isPublishing = false;

  get names(): string[] {
    return [...this.#definitions.keys()];
  }

  configure(changes: RegistryOptions): void {
    const options = mergeOptions(this.#options, changes);
    const settings = settingsOf(options);
    if (BUILD_SETTINGS.some((key) => settings[key] !== this.settings[key])) this.builds = this.#newBuilds(settings);
    this.stored = new StoredAssets(settings, this.stored);
    this.#options = options;
    this.settings = settings;
    this.reload = options.reload ? (this.reload ?? this.#newReload()) : undefined;
    this.#globals = new WeakMap();
    this.#changed();
  }

  find(name: string): CheckedDefinition | undefined {
    return this.#definitions.get(name);
  }

  add(checked: CheckedDefinition): void {
    const { name } = checked;
    if (this.#definitions.has(name) && !this.settings.dev) {
      throw new Error(
        `Component "${name}": the name is taken. Choose another, or if a file is being reloaded, ` +
          `call registry.configure({ dev: true }) first.`,
      );
    }
    this.#requirements.add(checked);
    this.builds.add(checked);
    this.#definitions.set(name, checked);
    this.#changed();
  }

  remove(name: string): void {
    this.#definitions.delete(name);
    this.builds.remove(name);
    this.#requirements.forgetDepths();
    this.#changed();
  }

  /**
   * The named components and all that they require, in the order of their stylesheets. Unknown names are left out.
   * It gives a promise only if one of them has to wait for the bundler.
   * It gives the same list again only while the components, their builds and the settings are the same.
   */
  dependenciesOf(names: Iterable<string>): Eventually<readonly Dependency[]> {
    const asked = [...names];
    const key = JSON.stringify(asked);
    const kept = this.#lists.get(key);
    if (kept) return kept;
    const list = this.#list(asked);
    if (Array.isArray(list) && !this.settings.dev) this.#lists.set(key, list);
    return list;
  }

  #list(names: readonly string[]): Eventually<Dependency[]> {
    const definitions = [...this.#requirements.closureOf(names)];
    if (!this.reload) return this.#built(definitions);
    return this.reload.observe(
      definitions.map(({ name }) => name),
      () => this.#built(definitions),
    );
  }

  #built(definitions: readonly CheckedDefinition[]): Eventually<Dependency[]> {
    const { builds } = this;
    const waiting = builds.waiting.size;
    if (waiting === 0 && !this.settings.dev) return this.#inOrder(definitions);
    return after(builds.update(definitions), () => {
      // A definition or a setting may have changed meanwhile.
      const isStale = builds !== this.builds || definitions.some((checked) => this.find(checked.name) !== checked);
      if (isStale) return this.#list(definitions.map(({ name }) => name));
      if (this.settings.dev) this.#dependencies.clear();
      else if (builds.waiting.size < waiting) this.#changed();
      return this.#inOrder(definitions);
    });
  }

  /** Builds all that wait for the bundler. One that fails is left for the responses that use it to report. */
  async buildWaiting(): Promise<void> {
    try {
      await this.builds.update([...this.builds.waiting.values()]);
    } catch {
      // The others have been built.
    }
  }

  /** Saves cached values and, in a shared store, code, so that any process can serve them. False if it could not. */
  share(
    dependencies: readonly Dependency[],
    values: ReadonlyMap<string, string>,
    keys: Iterable<string>,
  ): Eventually<boolean> {
    return this.stored.save(values, keys, dependencies, (name) =>
      keptManifest(name, (next) => this.#resolvable(next)[0]?.entry),
    );
  }

  keep(type: AssetType, value: string, batch: Map<string, string> | undefined): string {
    return this.stored.keep(type, value, batch);
  }

  globalsOf(request: unknown): object {
    if (request === undefined || request === null || !this.settings.globals) return {};
    if (typeof request !== "object") return this.settings.globals(request);
    if (!this.#globals.has(request)) this.#globals.set(request, this.settings.globals(request));
    return this.#globals.get(request)!;
  }

  noteUntracked(name: string): void {
    // With a CDN or a shared store, something else may serve the assets.
    if (this.settings.staticPrefix !== this.settings.prefix || this.stored.isShared) return;
    watchForMiddleware(name, (message) => this.warnOnce(message));
  }

  warnOnce(message: string): void {
    // Bounded, since a message may quote HTML that a visitor wrote.
    if (this.#warned.has(message) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(message);
    this.settings.logger.warn?.(message);
  }

  #newBuilds(settings: Settings): Builds {
    const builds = new Builds(settings, (message) => this.warnOnce(message));
    for (const checked of this.#definitions.values()) builds.add(checked);
    return builds;
  }

  #newReload(): LiveReload {
    return new LiveReload({
      files: this.watchedFiles,
      build: (names) => this.dependenciesOf(names),
      sourcesOf: (name) => Object.values(this.builds.sources.get(name) ?? {}).flatMap((paths) => [...paths]),
      log: (message) => this.settings.logger.error?.(message),
    });
  }

  #inOrder(definitions: readonly CheckedDefinition[]): Dependency[] {
    return definitions.map(({ name }) => this.#dependency(name)).sort((a, b) => byDepth(a.entry, b.entry));
  }

  #dependency(name: string): Dependency {
    let dependency = this.#dependencies.get(name);
    if (!dependency) this.#dependencies.set(name, (dependency = this.#resolve(this.#definitions.get(name)!)));
    return dependency;
  }

  #resolve(checked: CheckedDefinition): Dependency {
    const built = this.builds.latest.get(checked.name)!;
    for (const name of checked.preload.filter((name) => !this.find(name))) {
      this.warnOnce(
        `Component "${checked.name}": preload lists "${name}", which is not in its registry. Import the file that defines it.`,
      );
    }
    if (built.warning) this.warnOnce(built.warning);
    return { ...built, entry: entryOf(checked, built, this.#requirements.depthOf(checked), this.settings) };
  }

  #changed(): void {
    this.#dependencies.clear();
    // Clearing takes time even when it is empty, as it is while components are being defined.
    if (this.#lists.size > 0) this.#lists.clear();
    if (!this.stored.isShared || this.#isPublishing) return;
    // Another process may be asked for a component before this one has tracked it.
    this.#isPublishing = trySchedule(() => setImmediate(() => this.#publish()));
  }

  #publish(): void {
    this.#isPublishing = false;
    void this.share(
      this.names.flatMap((name) => this.#resolvable(name)),
      new Map(),
      [],
    );
  }

  /** It may wait for the bundler, and what it requires may not be defined yet. A render reports that, if it lasts. */
  #resolvable(name: string): Dependency[] {
    try {
      return this.builds.latest.has(name) ? [this.#dependency(name)] : [];
    } catch {
      return [];
    }
  }
}
