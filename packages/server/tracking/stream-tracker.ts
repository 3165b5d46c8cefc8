import type { RegistryCore, Dependency } from "../registry/registry-core.js";
import { applyEdits, insertion, type Edit } from "./edits.js";
import { extrasFor, inlineManifest, manifestOf } from "./manifest.js";
import { hasCachedVariables, type MarkedRoot } from "./marked-root.js";
import { isDeclaredDocument, type TrackingOptions } from "./options.js";
import { StreamReader } from "./stream-reader.js";
import { Tags } from "./tags.js";
import { dependenciesFor, shareOrInline } from "./usage.js";

/** What goes in at one offset. Its text waits until the store has said which of `keys` stay cached. */
interface Announcement {
  offset: number;
  names: string[];
  keys: string[];
  isDocument: boolean;
  /** The first in a response. */
  isFirst: boolean;
  /** The page's own tags up to here. */
  urls: string[];
}

/**
 * Tracks HTML as it passes. What a component needs goes in ahead of its first root, and nothing is held back but a tag
 * that a chunk cuts in two, or an enclosure that is still open. No decision depends on where chunks end.
 */
export class StreamTracker {
  readonly #core: RegistryCore;
  readonly #reader: StreamReader;
  readonly #present = new Set<string>();
  readonly #tags: Tags;
  #isDocument: boolean | undefined;
  /** Text not yet sent, and its offset. */
  #held = "";
  #base = 0;
  /** The names and keys that have been met, and those of them not yet announced. */
  readonly #seen = new Set<string>();
  readonly #announced = new Set<string>();
  #names: string[] = [];
  #keys: string[] = [];
  #hasBegun = false;
  readonly #announcements: Announcement[] = [];
  readonly #cachedRoots: MarkedRoot[] = [];
  readonly #edits: Edit[] = [];

  constructor(core: RegistryCore, options: TrackingOptions) {
    this.#core = core;
    this.#tags = new Tags(core.settings, options, this.#present);
    // The HTML is still to come.
    this.#isDocument = isDeclaredDocument(options, "");
    if (options.include === "all") this.#names = core.names;
    const findings = {
      root: (root: MarkedRoot) => this.#meet(root),
      edit: (edit: Edit) => this.#edits.push(edit),
      headEnd: (offset: number) => this.#announce(offset),
      opening: (offset: number) => this.#reader.isOpen && this.#announce(offset),
    };
    this.#reader = new StreamReader(core, findings, (start, isLive) => {
      if (isLive || this.#isDocument === false) this.#announce(start);
    });
  }

  /** Takes a chunk, and gives what can be sent. Await each call before the next. `values` are a render's cached values. */
  async write(chunk: string, values: ReadonlyMap<string, string> = new Map()): Promise<string> {
    this.#held += chunk;
    this.#reader.scanner.write(chunk);
    return this.#release(this.#settled(), values);
  }

  /** Gives the rest. */
  async end(): Promise<string> {
    this.#reader.endEnclosure();
    const length = this.#base + this.#held.length;
    if (length > 0) this.#announce(this.#settled());
    return this.#release(length, new Map());
  }

  /** The offset up to which no insertion or removal is still to come. */
  #settled(): number {
    const { enclosure, suspect, scanner } = this.#reader;
    return (enclosure ?? suspect)?.start ?? scanner.reported;
  }

  #meet(root: MarkedRoot): void {
    const isNew = (item: string): boolean => !this.#seen.has(item) && !!this.#seen.add(item);
    this.#names.push(...root.names.filter(isNew));
    this.#keys.push(...root.keys);
    if (hasCachedVariables(root)) this.#cachedRoots.push(root);
    // A manifest also works in a template, such as a Turbo stream's, where a tag would not.
    if (!this.#decideIfDocument() && !this.#reader.enclosure) this.#announce(root.tag.start);
  }

  #decideIfDocument(): boolean {
    return (this.#isDocument ??= this.#reader.isDocument);
  }

  #announce(offset: number): void {
    if (this.#hasBegun && this.#names.length + this.#keys.length === 0) return;
    this.#announcements.push({
      offset,
      names: this.#names,
      keys: this.#keys,
      isDocument: this.#decideIfDocument(),
      isFirst: !this.#hasBegun,
      urls: [...this.#reader.urls],
    });
    this.#hasBegun = true;
    this.#names = [];
    this.#keys = [];
  }

  async #release(offset: number, values: ReadonlyMap<string, string>): Promise<string> {
    const base = this.#base;
    // A cut copies all that is held, which for a long token would be once for each of its chunks.
    const html = offset > base ? this.#held.slice(0, offset - base) : "";
    if (html) this.#held = this.#held.slice(html.length);
    const announcements = this.#announcements.splice(0);
    const roots = takeWhile(this.#cachedRoots, ({ tag }) => tag.start < offset);
    const removals = takeWhile(this.#edits, ({ start }) => start < offset);
    this.#base = offset;

    const dependencies: Dependency[][] = [];
    for (const { names } of announcements) dependencies.push(await this.#unannounced(names));
    const shared = await shareOrInline(this.#core, dependencies.flat(), roots, values, ({ tag }) =>
      html.slice(tag.start - base, tag.end - base),
    );
    const inlined = new Set(roots.flatMap(({ keys }) => keys).filter((key) => !shared.keys.has(key)));
    this.#keys = this.#keys.filter((key) => !inlined.has(key));
    const insertions = announcements.map((announcement, index) =>
      insertion(announcement.offset, this.#textOf(announcement, dependencies[index]!, inlined)),
    );
    return applyEdits(html, [...insertions, ...shared.edits, ...removals], base);
  }

  async #unannounced(names: readonly string[]): Promise<Dependency[]> {
    const dependencies = (await dependenciesFor(this.#core, names)).filter(
      ({ entry }) => !this.#announced.has(entry.name),
    );
    for (const { entry } of dependencies) this.#announced.add(entry.name);
    return dependencies;
  }

  #textOf(
    { keys, isDocument, isFirst, urls }: Announcement,
    dependencies: Dependency[],
    inlined: ReadonlySet<string>,
  ): string {
    const newKeys = [...new Set(keys)].filter((key) => !inlined.has(key) && !this.#announced.has(key));
    for (const key of newKeys) this.#announced.add(key);
    const needs = { dependencies, extras: extrasFor(this.#core, newKeys, isFirst) };
    const manifest = inlineManifest(manifestOf(needs));
    if (!isDocument) return manifest;

    for (const url of urls) this.#present.add(url);
    const runtime = isFirst ? this.#tags.runtime() + this.#tags.reload(this.#core.reload) : "";
    const css = this.#tags.stylesheets(needs);
    const js = this.#tags.scripts(needs);
    // Firefox paints past a stylesheet in the body, unless a script follows that the parser must wait for.
    const barrier = css && !isFirst && !dependencies.some(({ code }) => code.js) ? this.#tags.barrier() : "";
    return runtime + css + js + barrier + manifest;
  }
}

/** Removes the items at the start of a list that pass a test, and gives them. */
function takeWhile<T>(items: T[], passes: (item: T) => boolean): T[] {
  const count = items.findIndex((item) => !passes(item));
  return items.splice(0, count < 0 ? items.length : count);
}
