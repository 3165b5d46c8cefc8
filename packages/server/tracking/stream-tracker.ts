import type { Catalog, Dependency } from "../registry/catalog.js";
import { applyEdits, insertion, type Edit } from "./edits.js";
import { extrasFor, inlineManifest, manifestOf } from "./manifest.js";
import { hasCachedVariables, type MarkedRoot } from "./marked-root.js";
import { isDeclaredDocument, type TrackingOptions } from "./options.js";
import { Survey } from "./survey.js";
import { Tags } from "./tags.js";
import { dependenciesFor, shareOrInline } from "./usage.js";

/** What goes in at one offset. Its text waits until the store has said which of `keys` stay cached. */
interface Announcement {
  offset: number;
  dependencies: Dependency[];
  keys: string[];
  isDocument: boolean;
  /** The first in a response. */
  isFirst: boolean;
  /** The page's own tags up to here. */
  urls: string[];
}

/**
 * Tracks HTML as it passes. What a component needs goes in ahead of its first root, and nothing is held back but a tag
 * that a chunk cuts in two. Every decision rests on what came earlier, so the result is the same wherever chunks end.
 */
export class StreamTracker {
  readonly #catalog: Catalog;
  readonly #survey: Survey;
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
  #announcements: Announcement[] = [];
  #cachedRoots: MarkedRoot[] = [];
  #edits: Edit[] = [];

  constructor(catalog: Catalog, options: TrackingOptions) {
    this.#catalog = catalog;
    this.#tags = new Tags(catalog.settings, options, this.#present);
    // The HTML is still to come.
    this.#isDocument = isDeclaredDocument(options, "");
    if (options.include === "all") this.#names = catalog.names;
    this.#survey = new Survey(catalog, {
      root: (root) => this.#meet(root),
      stale: ({ start, end }) => this.#edits.push({ start, end, text: "" }),
      headEnd: (offset) => this.#announce(offset),
      opening: (offset) => this.#announce(offset),
    });
  }

  /** Takes a chunk, and gives what can be sent. Await each call before the next. `values` are a render's cached values. */
  write(chunk: string, values: ReadonlyMap<string, string> = new Map()): Promise<string> {
    const { scanner } = this.#survey;
    this.#held += chunk;
    scanner.write(chunk);
    return this.#release(this.#survey.suspect?.start ?? this.#settled(), values);
  }

  /** Gives the rest. */
  end(): Promise<string> {
    const length = this.#base + this.#held.length;
    if (length > 0) this.#announce(this.#survey.suspect?.start ?? this.#survey.scanner.tag?.start ?? length);
    return this.#release(length, new Map());
  }

  /** The offset up to which no insertion or removal is still to come. */
  #settled(): number {
    const { reported } = this.#survey.scanner;
    // An entity that is not yet whole may end the head, and a tag may be anything.
    const unfinished = this.#held.slice(Math.max(0, reported - this.#base)).search(/[<&]/);
    return unfinished < 0 ? this.#base + this.#held.length : Math.max(reported, this.#base) + unfinished;
  }

  #meet(root: MarkedRoot): void {
    const isNew = (item: string): boolean => !this.#seen.has(item) && !!this.#seen.add(item);
    this.#names.push(...root.names.filter(isNew));
    this.#keys.push(...root.keys);
    if (hasCachedVariables(root)) this.#cachedRoots.push(root);
    // A manifest works anywhere, also where a tag would not.
    if (!this.#decideIfDocument()) this.#announce(root.tag.start);
  }

  #decideIfDocument(): boolean {
    return (this.#isDocument ??= this.#survey.isDocument);
  }

  #announce(offset: number): void {
    if (this.#hasBegun && this.#names.length + this.#keys.length === 0) return;
    const dependencies = dependenciesFor(this.#catalog, this.#names).filter(
      ({ entry }) => !this.#announced.has(entry.name),
    );
    for (const { entry } of dependencies) this.#announced.add(entry.name);
    this.#announcements.push({
      offset,
      dependencies,
      keys: this.#keys,
      isDocument: this.#decideIfDocument(),
      isFirst: !this.#hasBegun,
      urls: [...this.#survey.urls],
    });
    this.#hasBegun = true;
    this.#names = [];
    this.#keys = [];
  }

  async #release(offset: number, values: ReadonlyMap<string, string>): Promise<string> {
    const base = this.#base;
    const html = this.#held.slice(0, offset - base);
    const announcements = this.#announcements.splice(0);
    const roots = this.#cachedRoots.splice(0);
    this.#held = this.#held.slice(offset - base);
    this.#base = offset;

    const dependencies = announcements.flatMap((announcement) => announcement.dependencies);
    const shared = await shareOrInline(this.#catalog, dependencies, roots, values, ({ tag }) =>
      html.slice(tag.start - base, tag.end - base),
    );
    const inlined = new Set(roots.flatMap(({ keys }) => keys).filter((key) => !shared.keys.has(key)));
    this.#keys = this.#keys.filter((key) => !inlined.has(key));
    const insertions = announcements.map((announcement) =>
      insertion(announcement.offset, this.#textOf(announcement, inlined)),
    );
    return applyEdits(html, [...insertions, ...shared.edits, ...this.#edits.splice(0)], base);
  }

  #textOf({ dependencies, keys, isDocument, isFirst, urls }: Announcement, inlined: ReadonlySet<string>): string {
    const newKeys = [...new Set(keys)].filter((key) => !inlined.has(key) && !this.#announced.has(key));
    for (const key of newKeys) this.#announced.add(key);
    const needs = { dependencies, extras: extrasFor(this.#catalog, newKeys, isFirst) };
    const manifest = inlineManifest(manifestOf(needs));
    if (!isDocument) return manifest;

    for (const url of urls) this.#present.add(url);
    const runtime = isFirst ? this.#tags.runtime() : "";
    const css = this.#tags.stylesheets(needs);
    const js = this.#tags.scripts(needs);
    // Firefox paints past a stylesheet in the body, unless a script follows that the parser must wait for.
    const barrier = css && !isFirst && !dependencies.some(({ code }) => code.js) ? this.#tags.runtimeAgain() : "";
    return runtime + css + js + barrier + manifest;
  }
}
