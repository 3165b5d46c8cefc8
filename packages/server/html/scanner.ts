import { Cursor } from "./cursor.js";
import { TEXT_ONLY } from "./elements.js";
import { Nesting } from "./nesting.js";
import { TagReader } from "./tag-reader.js";
import type { Range, StartTag } from "./tag.js";

export { attributeOf, type Attribute, type Range, type StartTag } from "./tag.js";

export interface Listener {
  /** Called ahead of each tag and comment, while `open` is still as it was for the text before it. */
  before?(start: number): void;
  startTag?(tag: StartTag): void;
  /** `name` is empty if the tag closed nothing. */
  endTag?(name: string, range: Range): void;
  comment?(text: string, range: Range): void;
  /** In SVG a section of text, and in HTML a comment that browsers end at its first `>`. */
  cdata?(range: Range): void;
  doctype?(): void;
  /** As it was written, in pieces of any length. */
  text?(text: string, start: number): void;
}

/** Markup other than a tag, and what ends it. */
interface Section {
  kind: "comment" | "cdata" | "doctype";
  end: RegExp;
}

const OPENINGS = ["</", "<!---", "<!doctype", "<![cdata["];
/** Enough to tell any opening, and any end tag of raw text, from other text. */
const LOOKAHEAD = "</noframes>".length;

const endTagOf = (name: string): string => `</${name}[\\t\\n\\f\\r />]`;
/** What ends the text of the elements in which there are no tags. Nothing ends `plaintext`. */
const RAW_TEXT = new Map(
  [...TEXT_ONLY, "style"].map((name) => [name, new RegExp(name === "plaintext" ? "(?!)" : endTagOf(name), "gi")]),
);
/** After `<!--` and then `<script>`, a script does not end at the next `</script>`. */
const SCRIPT = {
  plain: new RegExp(`<!(?=--)|${endTagOf("script")}`, "gi"),
  escaped: new RegExp(`-->|${endTagOf("script").replace("/", "/?")}`, "gi"),
  doublyEscaped: new RegExp(`-->|${endTagOf("script")}`, "gi"),
};
RAW_TEXT.set("script", SCRIPT.plain);

/** Reports HTML's tokens with their offsets, chunk by chunk, as the standard's tokenizer would find them. */
export class Scanner {
  readonly #nesting = new Nesting();
  readonly open = this.#nesting.open;
  readonly lateRoots = this.#nesting.lateRoots;
  /** Everything before this offset has been reported. What follows is the start of a token, or may be. */
  reported = 0;
  readonly #cursor = new Cursor();
  /** What is being read, unless that is ordinary text. */
  #tag: TagReader | undefined;
  #section: Section | undefined;
  #rawTextEnd: RegExp | undefined;

  constructor(private readonly listener: Listener) {}

  write(chunk: string): void {
    this.#cursor.add(chunk);
    while (this.#cursor.left > 0 && this.#read());
  }

  /** Like each method that it calls, this tells whether to go on, or to wait for the next chunk. */
  #read(): boolean {
    if (this.#tag) return this.#readTag(this.#tag);
    if (this.#section) return this.#readSection(this.#section);
    if (this.#rawTextEnd) return this.#readRawText(this.#rawTextEnd);
    const cursor = this.#cursor;
    if (cursor.peek() !== "<") return this.#readText(cursor.distanceTo("<"));
    const isEndTag = cursor.peek(1) === "/";
    const first = cursor.peek(isEndTag ? 2 : 1);
    if (!((first >= "a" && first <= "z") || (first >= "A" && first <= "Z"))) return this.#openSection();
    this.#tag = new TagReader(cursor, cursor.offset, isEndTag);
    cursor.skip(isEndTag ? 2 : 1);
    return true;
  }

  #readText(length: number): boolean {
    if (length > 0) this.listener.text?.(this.#cursor.slice(0, length), this.reported);
    this.#cursor.skip(length);
    this.reported += length;
    return true;
  }

  #readTag(reader: TagReader): boolean {
    if (!reader.read()) return false;
    const { tag } = reader;
    this.#tag = undefined;
    this.listener.before?.(tag.start);
    this.reported = tag.end;
    if (reader.isEndTag) {
      const closed = this.#nesting.end(tag.name);
      this.listener.endTag?.(closed ? tag.name : "", tag);
    } else {
      this.#nesting.start(tag);
      if (tag.namespace === "html") this.#rawTextEnd = RAW_TEXT.get(tag.name);
      this.listener.startTag?.(tag);
    }
    return true;
  }

  #readRawText(end: RegExp): boolean {
    const cursor = this.#cursor;
    const found = cursor.search(end);
    if (!found) {
      const tail = cursor.slice(Math.max(0, cursor.left - LOOKAHEAD), cursor.left);
      this.#readText(cursor.left - /(?:<[!/]?[a-z-]*|--?)?$/i.exec(tail)![0].length);
      return false;
    }
    this.#rawTextEnd = afterMatch(end, found.text);
    return this.#readText(found.distance + (this.#rawTextEnd ? found.text.length : 0));
  }

  #openSection(): boolean {
    const cursor = this.#cursor;
    const text = cursor.slice(0, LOOKAHEAD);
    if (OPENINGS.some((opening) => opening.startsWith(text.toLowerCase()))) return false;
    if (!/^<[!?/]/.test(text)) return this.#readText(1);

    const isComment = /^<!--(?!-?>)/.test(text);
    const isForeign = this.open.current.namespace !== "html";
    if (isComment) this.#section = { kind: "comment", end: /--!?>/g };
    else if (text.startsWith("<![CDATA[")) this.#section = { kind: "cdata", end: isForeign ? /]]>/g : />/g };
    else this.#section = { kind: /^<!doctype/i.test(text) ? "doctype" : "comment", end: />/g };
    cursor.skip(isComment ? 4 : 2);
    return true;
  }

  #readSection({ kind, end }: Section): boolean {
    const cursor = this.#cursor;
    const found = cursor.search(end);
    // The chunk may stop within the section's end.
    cursor.collect(found?.distance ?? Math.max(0, cursor.left - "--!".length));
    if (!found) return false;
    cursor.skip(found.text.length);
    const text = cursor.takeWord();
    const range = { start: this.reported, end: cursor.offset };
    this.#section = undefined;
    this.listener.before?.(range.start);
    this.reported = range.end;
    if (kind === "comment") this.listener.comment?.(text, range);
    else if (kind === "cdata") this.listener.cdata?.(range);
    else this.listener.doctype?.();
    return true;
  }
}

/** What to look for next in raw text, or nothing if `match` begins its end tag. */
function afterMatch(pattern: RegExp, match: string): RegExp | undefined {
  if (match === "-->") return SCRIPT.plain;
  if (match === "<!" || pattern === SCRIPT.doublyEscaped) return SCRIPT.escaped;
  return match.startsWith("</") ? undefined : SCRIPT.doublyEscaped;
}
