import { Parser, type QuoteType } from "htmlparser2";

/** Offsets count from the start of all that the scanner was given. */
export interface Range {
  start: number;
  end: number;
}

export interface Attribute extends Range {
  /** In lower case. */
  name: string;
  nameEnd: number;
  /** With its entities decoded. */
  value: string;
}

export interface StartTag extends Range {
  name: string;
  nameEnd: number;
  attributes: Attribute[];
  /** How many elements it is in. */
  depth: number;
}

export interface Listener {
  /** Called ahead of each tag and comment, while `open` is still as it was for the text before it. */
  before?(start: number): void;
  startTag?(tag: StartTag): void;
  endTag?(name: string, range: Range): void;
  comment?(text: string, range: Range): void;
  /** In SVG a section of text, and in HTML a comment that browsers end at its first `>`. */
  cdata?(range: Range): void;
  doctype?(): void;
  text?(text: string, start: number): void;
}

export function attributeOf(tag: StartTag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}

/**
 * Reports HTML's tokens with their exact offsets, chunk by chunk. htmlparser2's own offsets are approximate, so this
 * notes them where its tokenizer hands them over.
 */
export class Scanner extends Parser {
  /** The names of the open elements, outermost first. */
  readonly open: string[] = [];
  /** The start tag that is being read. */
  tag: StartTag | undefined;
  /** Everything before this offset has been reported. */
  reported = 0;
  readonly #listener: Listener;
  #range: Range = { start: 0, end: 0 };
  /** The end tag that is being read, with the name of the element that it closed. */
  #closing: { name: string; start: number } | undefined;
  #chunk = "";
  #chunkStart = 0;

  constructor(listener: Listener) {
    // The parser keeps this object, so it can be filled once `this` exists.
    const handlers = {};
    super(handlers);
    this.#listener = listener;
    Object.assign(handlers, {
      onopentagname: (name: string) => this.#opened(name),
      onattribute: (name: string, value: string) =>
        this.tag?.attributes.push({
          name,
          value,
          start: this.#range.start,
          nameEnd: this.#range.end,
          end: this.endIndex,
        }),
      onclosetag: (_name: string, implied: boolean) => {
        const name = this.open.pop();
        if (!implied && this.#closing) this.#closing.name = name ?? "";
      },
      oncomment: (text: string) => listener.comment?.(text, this.#range),
      onprocessinginstruction: () => listener.doctype?.(),
      ontext: (text: string) => listener.text?.(text, this.reported),
    });
  }

  override write(chunk: string): void {
    this.#chunkStart += this.#chunk.length;
    this.#chunk = chunk;
    this.#finishEndTag(0);
    super.write(chunk);
  }

  #opened(name: string): void {
    if (this.tag) {
      this.tag.name = name;
      this.tag.depth = this.open.length;
    }
    this.open.push(name);
  }

  override onopentagname(start: number, end: number): void {
    this.#listener.before?.(start - 1);
    this.tag = { name: "", start: start - 1, nameEnd: end, end, attributes: [], depth: this.open.length };
    super.onopentagname(start, end);
  }

  override onattribname(start: number, end: number): void {
    this.#range = { start, end };
    super.onattribname(start, end);
  }

  override onattribend(quote: QuoteType, end: number): void {
    super.onattribend(quote, Math.max(end, this.#range.end));
  }

  override onopentagend(last: number): void {
    super.onopentagend(last);
    this.#finishTag(last);
  }

  override onselfclosingtag(last: number): void {
    super.onselfclosingtag(last);
    this.#finishTag(last);
  }

  #finishTag(last: number): void {
    const { tag } = this;
    if (!tag) return;
    this.tag = undefined;
    this.reported = tag.end = last + 1;
    this.#listener.startTag?.(tag);
  }

  override onclosetag(start: number, end: number): void {
    this.#listener.before?.(start - 2);
    this.#closing = { name: "", start: start - 2 };
    super.onclosetag(start, end);
    this.#finishEndTag(end - this.#chunkStart);
  }

  /** The tokenizer stops reporting at an end tag's name, and its `>` may be in a later chunk. */
  #finishEndTag(from: number): void {
    const last = this.#closing ? this.#chunk.indexOf(">", from) : -1;
    if (last < 0) return;
    const { name, start } = this.#closing!;
    this.#closing = undefined;
    this.reported = this.#chunkStart + last + 1;
    this.#listener.endTag?.(name, { start, end: this.reported });
  }

  override oncomment(start: number, last: number, offset: number): void {
    // A comment closed by "-->" was opened by "<!--". Any other is a bogus one, such as "<?xml ?>".
    this.#range = { start: offset > 0 ? start - 4 : this.reported, end: last + 1 };
    this.#listener.before?.(this.#range.start);
    this.reported = last + 1;
    super.oncomment(start, last, offset);
  }

  override oncdata(start: number, last: number): void {
    this.#listener.before?.(start - "<![CDATA[".length);
    this.reported = last + 1;
    this.#listener.cdata?.({ start, end: last + 1 });
  }

  override ondeclaration(start: number, last: number): void {
    this.reported = last + 1;
    super.ondeclaration(start, last);
  }

  override ontext(start: number, end: number): void {
    this.reported = start;
    super.ontext(start, end);
    this.reported = end;
  }

  override ontextentity(codePoint: number, end: number): void {
    super.ontextentity(codePoint, end);
    this.reported = end;
  }
}
