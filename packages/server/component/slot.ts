import { describe } from "../../input/describe.js";
import { aBoolean, anything, checkOptions, isRecord } from "../../input/options.js";
import { LazyNode, type Content, type HtmlNode } from "../html/node.js";
import { deferRejections, isPromise, WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";
import { writeHighlighted } from "./highlight.js";

/** What goes in a slot: content, or a function of the slot's data and fallback. */
export type Fill<Data> = Content | ((slot: { data: Data; fallback: HtmlNode }) => Content);

export type AnyFills = Readonly<Record<string, Fill<unknown>>>;

export interface SlotOptions<Data> {
  /** Shown if the slot is unfilled. A function is called only then. */
  fallback?: Content | (() => Content);
  /** Given to a function fill. */
  data?: Data;
  /** Makes it an error to reach the slot unfilled. */
  required?: boolean;
}

const OPTIONS = { fallback: anything, data: anything, required: aBoolean };

export function checkFills(name: string, fills: unknown): void {
  if (!isRecord(fills) || fills instanceof LazyNode || isPromise(fills)) {
    const got = fills instanceof LazyNode ? "HTML" : describe(fills);
    throw new TypeError(`Component "${name}": fills are an object by slot name, but got ${got}. Write { default: … }.`);
  }
  deferRejections(Object.values(fills));
}

export function fillOf(fills: AnyFills, name: string): Fill<unknown> {
  return Object.hasOwn(fills, name) ? fills[name] : undefined;
}

export class Slot extends LazyNode {
  constructor(
    private readonly owner: { readonly name: string; readonly fills: AnyFills },
    private readonly name: string,
    private readonly options: SlotOptions<unknown>,
    private readonly highlight: boolean,
  ) {
    super();
    if (typeof name !== "string")
      throw new TypeError(`a slot's name is ${describe(name)}. Use a string, such as "default".`);
    checkOptions(`slot "${name}"`, options, OPTIONS);
    deferRejections([options.fallback]);
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    if (!this.highlight) return writer.write(this.content(), roots);
    return writeHighlighted(writer, "slot", this.name, () => writer.write(this.content(), roots));
  }

  private content(): Content {
    const { name, owner, options } = this;
    const fill = fillOf(owner.fills, name);
    if (typeof fill === "function") return fill({ data: options.data ?? {}, fallback: new Fallback(options.fallback) });
    if (fill !== undefined) return fill;
    if (!options.required) return new Fallback(options.fallback);
    throw new Error(`the slot "${name}" is required. Fill it where "${owner.name}" is called.`);
  }
}

class Fallback extends LazyNode {
  constructor(private readonly content: Content | (() => Content)) {
    super();
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    return writer.write(typeof this.content === "function" ? this.content() : this.content, roots);
  }
}
