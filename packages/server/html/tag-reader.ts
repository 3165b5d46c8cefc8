import { decodeHTMLAttribute } from "entities/decode";
import type { Cursor } from "./cursor.js";
import type { Attribute, StartTag } from "./tag.js";

type State = "name" | "between" | "attribute" | "afterAttribute" | "beforeValue" | "value" | "done";

const NAME = /[^\t\n\f\r />]*/y;
const ATTRIBUTE_NAME = /[^\t\n\f\r />=]*/y;
const UNQUOTED = /[^\t\n\f\r >]*/y;

const isSpace = (next: string): boolean =>
  next === " " || next === "\n" || next === "\t" || next === "\r" || next === "\f";

/** Reads one tag, from its name on. An end tag is written by the same rules as a start tag. */
export class TagReader {
  readonly tag: StartTag;
  #state: State = "name";
  #attribute: Attribute | undefined;
  #quote = "";

  constructor(
    private readonly cursor: Cursor,
    start: number,
    readonly isEndTag: boolean,
  ) {
    this.tag = {
      name: "",
      start,
      nameEnd: start,
      end: start,
      attributes: [],
      closesItself: false,
      namespace: "html",
      depth: 0,
      isRoot: false,
    };
  }

  /** Reads what has arrived, and tells whether the tag is whole. */
  read(): boolean {
    while (this.#state !== "done" && this.cursor.left > 0) this.#state = this.#step(this.cursor.peek());
    return this.#state === "done";
  }

  #step(next: string): State {
    const { cursor, tag } = this;
    switch (this.#state) {
      case "name":
        if (!cursor.collect(cursor.lengthOf(NAME))) return "name";
        tag.name = cursor.takeWord().toLowerCase();
        tag.nameEnd = cursor.offset;
        return "between";
      case "attribute":
        if (!cursor.collect(cursor.lengthOf(ATTRIBUTE_NAME))) return "attribute";
        this.#attribute!.name = cursor.takeWord().toLowerCase();
        this.#attribute!.nameEnd = this.#attribute!.end = cursor.offset;
        return "afterAttribute";
      case "afterAttribute":
        if (next !== "=" && !isSpace(next)) return "between";
        cursor.skip(1);
        return next === "=" ? "beforeValue" : "afterAttribute";
      case "beforeValue":
        this.#quote = next === '"' || next === "'" ? next : "";
        if (this.#quote || isSpace(next)) cursor.skip(1);
        return isSpace(next) ? "beforeValue" : "value";
      case "value":
        return this.#value();
      default:
        return this.#between(next);
    }
  }

  #between(next: string): State {
    const { cursor, tag } = this;
    if (next === ">") {
      cursor.skip(1);
      tag.end = cursor.offset;
      return "done";
    }
    tag.closesItself = next === "/";
    if (tag.closesItself || isSpace(next)) {
      cursor.skip(1);
      return "between";
    }
    tag.attributes.push((this.#attribute = { name: "", value: "", start: cursor.offset, nameEnd: 0, end: 0 }));
    // A name may begin with "=".
    cursor.collect(1);
    return "attribute";
  }

  #value(): State {
    const { cursor } = this;
    if (!cursor.collect(this.#quote ? cursor.distanceTo(this.#quote) : cursor.lengthOf(UNQUOTED))) return "value";
    cursor.skip(this.#quote.length);
    const value = cursor.takeWord();
    this.#attribute!.value = value.includes("&") ? decodeHTMLAttribute(value) : value;
    this.#attribute!.end = cursor.offset;
    return "between";
  }
}
