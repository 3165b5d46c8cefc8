import { ASSET_ATTRIBUTE, CSS_PLACEHOLDER, JS_PLACEHOLDER, MANIFEST_ATTRIBUTE } from "../../protocol/names.js";
import { DOCUMENT, IN_HEAD } from "../html/elements.js";
import { attributeOf, Scanner, type Listener, type Range, type StartTag } from "../html/scanner.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { insertion, type Edit } from "./edits.js";
import { isOwnManifest } from "./manifest.js";
import { readRoot, type MarkedRoot } from "./marked-root.js";
import { declaresCharset, isRuntimeUrl, loadedBy, scriptTypeOf } from "./page-tags.js";

/** What a reader tells as it goes, in the order of the HTML. */
export interface Findings {
  root(root: MarkedRoot): void;
  /** A change to the page's own HTML, such as the removal of a tag from earlier tracking, which is made afresh. */
  edit(edit: Edit): void;
  /** A place, after the head, where a tag would take effect. */
  opening?(offset: number): void;
  headEnd?(offset: number): void;
}

/** A tag in these loads nothing, or not always. */
const INERT_ELEMENTS = ["template", "noscript", "svg", "math", "select"];

/** Reads HTML, whole or in chunks, for its roots and for the places where a document's tags go. */
export class PageReader implements Listener {
  readonly scanner: Scanner = new Scanner(this);
  /** `undefined` until there has been more than white space and comments. */
  startsAsDocument: boolean | undefined;
  hasHeadOrBody = false;
  /** The first thing after any doctype and `<html>`. */
  contentStart: number | undefined;
  firstHeadScript: number | undefined;
  /** Where the head's `<meta charset>` ends, and its last import map. */
  charsetEnd: number | undefined;
  importMapEnd: number | undefined;
  headEnd: number | undefined;
  /** Of `</body>`, or else of `</html>`. */
  bodyEnd: number | undefined;
  readonly placeholders: Partial<Record<"css" | "js", Range>> = {};
  /** The scripts and stylesheets that the page has tags of its own for. */
  readonly urls = new Set<string>();
  /** An element that may prove stale once it ends. */
  suspect: { start: number; json: string | undefined } | undefined;
  #isInImportMap = false;

  constructor(
    private readonly core: RegistryCore,
    private readonly findings: Findings,
  ) {}

  get isDocument(): boolean {
    return Boolean(this.startsAsDocument || this.placeholders.css || this.placeholders.js);
  }

  doctype(): void {
    this.startsAsDocument ??= true;
  }

  text(text: string, start: number): void {
    if (this.suspect?.json !== undefined) this.suspect.json += text;
    if (this.headEnd !== undefined || !this.#isAtTop(this.scanner.open.length)) return;
    const first = text.search(start === 0 ? /[^\t\n\f\r \uFEFF]/ : /[^\t\n\f\r ]/);
    if (first < 0) return;
    this.startsAsDocument ??= false;
    this.#endHead(start + first);
  }

  comment(text: string, range: Range): void {
    const name = text.trim();
    if ((name !== CSS_PLACEHOLDER && name !== JS_PLACEHOLDER) || !this.#isLive(this.scanner.open.length)) return;
    this.placeholders[name === CSS_PLACEHOLDER ? "css" : "js"] ??= range;
  }

  startTag(tag: StartTag): void {
    const { name, start, depth } = tag;
    const isAsset = name === "script" || name === "link" || name === "style";
    if (isAsset && this.#noteIfSuspect(tag)) return;

    this.startsAsDocument ??= DOCUMENT.has(name);
    if (name === "head" || name === "body") this.hasHeadOrBody = true;
    if (name !== "html") this.contentStart ??= start;
    if (this.headEnd === undefined && this.#isAtTop(depth)) this.#readInHead(tag);
    const url = isAsset && this.#isLive(depth) && loadedBy(tag);
    if (url) this.#noteOwnTag(tag, url);

    const root = readRoot(tag);
    if (root) this.findings.root(root);
    this.#noteOpening(start, depth);
  }

  endTag(name: string, { start, end }: Range): void {
    if (this.#isInImportMap) this.importMapEnd = end;
    this.#isInImportMap = false;
    if (this.suspect) {
      const { json, start } = this.suspect;
      this.suspect = undefined;
      if (json === undefined || isOwnManifest(this.core, json)) this.findings.edit({ start, end, text: "" });
    } else if (DOCUMENT.has(name) && this.#isLive(this.scanner.open.length)) {
      this.#endHead(start);
      if (name !== "head") this.bodyEnd ??= start;
    }
    if (!INERT_ELEMENTS.includes(name)) this.#noteOpening(start, this.scanner.open.length);
  }

  #noteOwnTag(tag: StartTag, url: string): void {
    const { settings } = this.core;
    this.urls.add(url);
    if (settings.prefetch && isRuntimeUrl(url, settings) && attributeOf(tag, "data-prefetch") === undefined) {
      this.findings.edit(insertion(tag.start + `<${tag.name}`.length, " data-prefetch"));
    }
  }

  #noteIfSuspect(tag: StartTag): boolean {
    if (tag.name === "script" && attributeOf(tag, MANIFEST_ATTRIBUTE) !== undefined)
      this.suspect = { start: tag.start, json: "" };
    else if (attributeOf(tag, ASSET_ATTRIBUTE) === undefined) return false;
    else if (tag.name === "link") this.findings.edit({ start: tag.start, end: tag.end, text: "" });
    else this.suspect = { start: tag.start, json: undefined };
    return true;
  }

  #readInHead(tag: StartTag): void {
    if (tag.name === "script") {
      this.firstHeadScript ??= tag.start;
      this.#isInImportMap = scriptTypeOf(tag) === "importmap";
    }
    if (declaresCharset(tag)) this.charsetEnd ??= tag.end;
    if (!IN_HEAD.has(tag.name)) this.#endHead(tag.start);
  }

  #noteOpening(offset: number, depth: number): void {
    if (this.findings.opening && this.headEnd !== undefined && this.#isLive(depth)) this.findings.opening(offset);
  }

  #endHead(offset: number): void {
    if (this.headEnd !== undefined) return;
    this.contentStart ??= offset;
    this.headEnd = offset;
    this.findings.headEnd?.(offset);
  }

  #isAtTop(depth: number): boolean {
    return depth === 0 || DOCUMENT.has(this.scanner.open.at(depth - 1).name);
  }

  #isLive(depth: number): boolean {
    return !INERT_ELEMENTS.some((name) => this.scanner.open.has(name, depth));
  }
}
