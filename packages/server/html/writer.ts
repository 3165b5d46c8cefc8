import { describe } from "../../input/describe.js";
import { Chunks, type Text } from "./chunks.js";
import { escapeHtml } from "./escape.js";
import { doubleNewlines } from "./newline.js";
import { htmlOfHono, isHonoElement, libraryOf } from "./other-jsx.js";
import { markRoots, MARKS } from "./start-tag.js";

/** Rendering stays synchronous until it meets a promise: `undefined` means that it is done. */
export type Pending = Promise<void> | undefined;

/** What the components within have to put on a root. Only `Roots` read it. */
export type InnerMarks = object;

/** Marks the top-level elements of the components that are being written. */
export interface Roots {
  /** The attributes for a start tag that has no `style` and no marks yet. */
  attributes(inner?: InnerMarks): string;
  /** Marks a start tag that may have either. It is given, and returned, without its closing `>`. */
  merge(startTag: string, inner?: InnerMarks): string;
}

export const WRITE = Symbol("write");

export interface Writable {
  [WRITE](writer: Writer, roots: Roots | undefined): Pending;
}

/** Lets the siblings of content that is waiting start before their turn. */
export interface Lookahead {
  /** The components that are being written. */
  readonly path: readonly unknown[];
  /** Whether the HTML is no longer wanted. */
  isStopped(): boolean;
  /** Gives `undefined` if they must keep in sequence. */
  start(writer: Writer, siblings: Siblings): Started | undefined;
}

export interface Siblings {
  items: readonly unknown[];
  /** The index of the first that has not started. */
  first: number;
  roots: Roots | undefined;
  /** How many components are around them. */
  depth: number;
}

export interface Started {
  /** Writes a sibling, once all before it are written. */
  write(index: number): Pending;
  /** Ends those that are not yet written. */
  stop(): void;
}

export type Wait = <T>(promise: PromiseLike<T>) => Promise<T>;

export const willWait: Wait = (promise) => Promise.resolve(promise);

/** Integrations know it by its name. */
class AsyncContentError extends Error {
  override name = "AsyncContentError";
}

export const cannotWait: Wait = (promise) => {
  promise.then(undefined, ignore);
  throw new AsyncContentError(
    "the content is async, but it stands where HTML is needed at once, such as in String(node) or another template " +
      "engine. Render it first with `await renderToString(node)`, or pass the node to trackDependencies().",
  );
};

/** Well below the size at which V8 gives a string pages of its own. */
const CHUNK_LENGTH = 16_384;

/** HTML, and the components marked in it if that is known without reading it. */
export interface Written {
  html: Text;
  used: ReadonlySet<string> | undefined;
}

/** Collects the HTML of one render, in source order. */
export class Writer {
  /** The end of the HTML, to be added to. `take()` gives all of it. */
  html = "";
  /** The components marked so far; `undefined` once only reading the HTML can tell. */
  used: Set<string> | undefined = new Set();
  #chunks: string[] | undefined;
  /** The offsets in `html` where a browser would drop a newline. */
  #dropped: number[] | undefined;

  constructor(
    /** Every wait passes through here, so that a synchronous render can refuse and a stream can send what it has. */
    readonly wait: Wait,
    /** False where markup is only text, as in a title or an attribute, so that marks would show. */
    readonly marksRoots = true,
    readonly lookahead?: Lookahead,
  ) {}

  /** How many components are being written. One that is waiting still counts, so read this before a write. */
  get depth(): number {
    return this.lookahead ? this.lookahead.path.length : 0;
  }

  /** `roots` is given while `content` stands at the top level of a component. */
  write(content: unknown, roots?: Roots): Pending {
    if (typeof content === "string") this.html += escapeHtml(content);
    else if (typeof content === "number" || typeof content === "bigint") this.html += content;
    else if (typeof content === "object") return content ? this.#writeObject(content, roots) : undefined;
    else if (typeof content === "function" || typeof content === "symbol") throw notContent(content);
    return undefined;
  }

  /** Writes the siblings of content that is still `pending`. `depth` is what it was before that content was written. */
  async writeAfter(
    pending: Promise<void>,
    siblings: readonly unknown[],
    roots: Roots | undefined,
    depth: number,
  ): Promise<void> {
    deferRejections(siblings);
    let started: Started | undefined;
    try {
      let last: Pending = pending;
      for (let index = 0; index < siblings.length; index++) {
        if (last) {
          started ??= this.lookahead?.start(this, { items: siblings, first: index, roots, depth });
          await last;
        }
        if (this.html.length > CHUNK_LENGTH) this.#cut();
        last = started ? started.write(index) : this.write(siblings[index], roots);
      }
      if (last) await last;
    } finally {
      started?.stop();
    }
  }

  /** Call this after a start tag such as `<pre>`, to keep a newline that what follows may begin with. */
  keepNewline(): void {
    (this.#dropped ??= []).push(this.html.length);
  }

  /** What has been written since the last call. */
  take(): Text {
    const end = this.#takeEnd();
    const text = this.#chunks ? new Chunks([...this.#chunks, end]) : end;
    this.#chunks = undefined;
    return text;
  }

  /** Gives the HTML to a caller who may hand it back to be tracked. */
  release(): string {
    const html = this.take();
    const string = html.toString();
    if (this.marksRoots) lastReleased = { string, html, used: this.used };
    return string;
  }

  #writeObject(content: object, roots: Roots | undefined): Pending {
    if (Array.isArray(content)) return this.#writeItems(content, roots);
    const write = (content as Partial<Writable>)[WRITE];
    if (write) return write.call(content, this, roots);
    if (isPromise(content)) return this.wait(content).then((value) => this.write(value, roots));
    if (Symbol.asyncIterator in content) {
      const items = (content as AsyncIterable<unknown>)[Symbol.asyncIterator]();
      return this.#writeAsyncItems(this.wait(items.next()), items, roots);
    }
    if (Symbol.iterator in content && !(content instanceof String) && !ArrayBuffer.isView(content)) {
      return this.#writeItems([...(content as Iterable<unknown>)], roots);
    }
    if (!isHonoElement(content)) return this.write(textOf(content));
    const html = htmlOfHono(content);
    return isPromise(html)
      ? this.wait(html).then((text) => this.#writeHtml(text, roots))
      : this.#writeHtml(html, roots);
  }

  #writeHtml(html: string, roots: Roots | undefined): undefined {
    if (MARKS.test(html)) this.used = undefined;
    this.html += roots ? markRoots(html, (tag) => roots.merge(tag)) : html;
  }

  #writeItems(items: readonly unknown[], roots: Roots | undefined): Pending {
    const { depth } = this;
    for (let index = 0; index < items.length; index++) {
      const pending = this.write(items[index], roots);
      if (pending) return this.writeAfter(pending, items.slice(index + 1), roots, depth);
      // Only lists make HTML long.
      if (this.html.length > CHUNK_LENGTH) this.#cut();
    }
    return undefined;
  }

  #cut(): void {
    // To read a string turns its tree of pieces into one, so that the collector need not carry them along.
    /^/.test(this.html);
    (this.#chunks ??= []).push(this.#takeEnd());
  }

  #takeEnd(): string {
    const { html } = this;
    const dropped = this.#dropped;
    this.html = "";
    if (!dropped) return html;
    // What follows the last tag may be yet to come.
    this.#dropped = dropped.at(-1) === html.length ? [0] : undefined;
    return doubleNewlines(html, dropped);
  }

  async #writeAsyncItems(
    first: Promise<IteratorResult<unknown>>,
    items: AsyncIterator<unknown>,
    roots: Roots | undefined,
  ): Promise<void> {
    try {
      for (let item = await first; !item.done; item = await this.wait(items.next()))
        await this.write(item.value, roots);
    } catch (error) {
      items.return?.().catch(ignore);
      throw error;
    }
  }
}

let lastReleased: (Written & { string: string }) | undefined;

/** What is known of `html`, if it is what was last rendered to a string, as in `res.end(String(page))`. */
export function recall(html: Text): Written | undefined {
  return lastReleased?.string === html ? lastReleased : undefined;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** Runs `next` once `pending` is done, at once if it already is. */
export function after(pending: Pending, next: () => Pending | void): Pending {
  return pending ? pending.then(next) : (next() as Pending);
}

/** A promise may reject before its turn comes. That must fail the render then, and not end the process now. */
export function deferRejections(values: readonly unknown[]): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== "object") continue;
    if (value instanceof Promise) value.catch(ignore);
    else if (Array.isArray(value)) deferRejections(value);
  }
}

/** The text of an object that has one of its own, such as a URL or a date. */
export function textOf(value: unknown): string {
  const { toString } = value as { toString?: () => string };
  if (typeof value !== "object" || !toString || toString === Object.prototype.toString) throw notContent(value);
  return String(toString.call(value));
}

function notContent(value: unknown): TypeError {
  const library = libraryOf(value);
  if (library) {
    return new TypeError(
      `an element of ${library}'s cannot be rendered here. Set "jsxImportSource": "tagalong" in tsconfig.json, or ` +
        `render it with ${library}'s renderToString() and wrap the result in raw().`,
    );
  }
  let fix = "Pass one of its fields, or json(value).";
  if (typeof value === "function") fix = "Call it, as in ${Card(props)}.";
  if (isPromise(value)) fix = "Await it first.";
  return new TypeError(`${describe(value)} cannot be rendered here. ${fix}`);
}

function ignore(): void {}
