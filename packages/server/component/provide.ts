import { describe } from "../../input/describe.js";
import { LazyNode, type Content, type HtmlNode } from "../html/node.js";
import { deferRejections, WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";
import type { InjectionKey } from "./injection-key.js";
import { currentScope, runInScope } from "./scope.js";

/**
 * Gives `value` to every component in `content` that asks with `self.inject(key)`. Pass `content` as a function if
 * another template engine renders it.
 *
 * @example
 * provide("theme", { dark: true }, html`<main>${Toolbar()}</main>`);
 */
export function provide<Value>(
  key: string | InjectionKey<Value>,
  value: NoInfer<Value>,
  content: Content | (() => Content),
): HtmlNode {
  if (typeof (typeof key === "object" ? key?.name : key) !== "string") {
    throw new TypeError(`provide(): the key is ${describe(key)}. Use a string, or a key from injectionKey().`);
  }
  deferRejections([content]);
  return new Provider(key, isPlainObject(value) ? Object.freeze({ ...value }) : value, content);
}

/** Only these are copied and frozen: a copy of an array or a class's instance would not behave as the original. */
function isPlainObject(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as object)
  );
}

class Provider extends LazyNode {
  constructor(
    private readonly key: unknown,
    private readonly value: unknown,
    private readonly content: Content | (() => Content),
  ) {
    super();
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    const { key, value, content } = this;
    const scope = currentScope();
    return runInScope({ ...scope, provided: { key, value, outer: scope.provided } }, () =>
      writer.write(typeof content === "function" ? content() : content, roots),
    );
  }
}
