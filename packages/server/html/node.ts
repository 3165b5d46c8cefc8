import { cannotWait, WRITE, Writer, type Pending, type Roots, type Writable } from "./writer.js";

declare const brand: unique symbol;

/**
 * HTML that renders when it is needed: what `html`, `raw` and a component return. It is never escaped again.
 *
 * @example
 * res.end(String(Card({ title: "Orders" })));
 */
export interface HtmlNode {
  readonly [brand]: true;
  /** Renders it now. Throws if any part of it is async. */
  toString(): string;
}

/**
 * Whatever can be rendered. A string is text, and is escaped. `null`, `undefined` and booleans render nothing.
 *
 * @example
 * const Panel = defineComponent({ name: "panel", template: ({ body }: { body: Content }) => html`<div>${body}</div>` });
 */
export type Content = ReadyContent | PromiseLike<ReadyContent>;

type ReadyContent =
  HtmlNode | string | number | bigint | boolean | null | undefined | Iterable<Content> | AsyncIterable<Content>;

export abstract class LazyNode implements HtmlNode, Writable {
  declare readonly [brand]: true;

  abstract [WRITE](writer: Writer, roots: Roots | undefined): Pending;

  toString(): string {
    return renderNow(this, true);
  }

  toJSON(): string {
    return this.toString();
  }

  /** Handlebars does not escape what has this method. */
  toHTML(): string {
    return this.toString();
  }

  /** Nor does Hono what has this flag. */
  get isEscaped(): true {
    return true;
  }
}

/** Text that its author vouches for, and that may therefore stand in a tag or a script. */
export abstract class Verbatim extends LazyNode {}

export function renderNow(content: unknown, marksRoots: boolean): string {
  const writer = new Writer(cannotWait, marksRoots);
  void writer.write(content);
  return writer.release();
}
