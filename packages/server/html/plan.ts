import { ruleFor, type AttributeRule } from "./attribute.js";
import { scriptLanguage, type Language } from "./code.js";
import { DROPS_NEWLINE, TEXT_ONLY } from "./elements.js";
import { escapeQuotes } from "./escape.js";
import { attributeOf, Scanner, type Attribute, type Listener, type Range, type StartTag } from "./scanner.js";
import { attributesEnd, closingOf, MARKS, mayClashWithMarks } from "./start-tag.js";

export type StepKind =
  /** A value among elements: in one, or at the top level. */
  | "text"
  | "top"
  /** A value where markup is only text: in a title, a textarea or a comment. */
  | "inert"
  /** A value in a script or a stylesheet. */
  | Language
  /** An attribute that its values may drop or make harmless. */
  | "attribute"
  /** A value in any other attribute, whose name and quotes are static text. */
  | "part"
  /** A value between attributes. */
  | "tag"
  /** A node in a tag of trusted HTML. */
  | "verbatim"
  /** The place, ahead of a value, where browsers drop a newline. */
  | "newline"
  /** The place for a root's marks. */
  | "root"
  /** The bounds of a root's start tag whose attributes may clash with its marks. */
  | "mergeStart"
  | "mergeEnd";

/** Static text, and then something to do. Every step has every field, which keeps the render loop monomorphic. */
export interface Step {
  before: string;
  kind: StepKind;
  /** The index of its value, or of its first. */
  value: number;
  attribute: AttributeStep | undefined;
}

export interface AttributeStep {
  rule: AttributeRule;
  /** The static text around the values, unless one value is the whole. */
  parts: string[] | undefined;
  /** The white space before the attribute, and what stands in its place if it is dropped. */
  space: string;
  dropped: string;
}

/** What a call site's static text tells, so that a render parses nothing. */
export interface Plan {
  steps: Step[];
  end: string;
  /** Whether the text may hold marks of its own. */
  hasMarks: boolean;
}

/** Stands for a value while parsing. As a letter, it shows where a value would become part of a tag's name. */
const HOLE = "x";

/** With `trusted`, the values are nodes in HTML that is already escaped, so that only their depth matters. */
export function planFor(strings: readonly string[], trusted: boolean): Plan {
  const planner = new Planner(strings, trusted);
  const plan = planner.plan();
  const { lateRoots } = planner.scanner;
  return lateRoots.length > 0 ? new Planner(strings, trusted, new Set(lateRoots)).plan() : plan;
}

class Planner implements Listener {
  readonly scanner: Scanner = new Scanner(this);
  readonly #source: string;
  readonly #holes: number[] = [];
  readonly #steps: Step[] = [];
  readonly #trusted: boolean;
  /** The first hole, and the first character, that no step covers yet. */
  #hole = 0;
  #position = 0;
  /** Static text that was rewritten, and comes ahead of `#position`. */
  #text = "";
  #script: Language = "js";

  constructor(
    strings: readonly string[],
    trusted: boolean,
    /** The offsets of the roots that only a later tag shows to be roots. */
    private readonly lateRoots?: ReadonlySet<number>,
  ) {
    this.#source = strings.join(HOLE);
    this.#trusted = trusted;
    for (let index = 0, offset = 0; index < strings.length - 1; index++, offset += HOLE.length) {
      this.#holes.push((offset += strings[index]!.length));
    }
  }

  plan(): Plan {
    this.scanner.write(this.#source);
    const unfinished = /<\/?[a-z]|<!\[/i.exec(this.#source.slice(this.scanner.reported));
    this.before(unfinished ? this.scanner.reported + unfinished.index : Infinity);
    this.#refuse(Infinity, "in a tag that this template does not finish", "Finish the tag in the same template.");
    return { steps: this.#steps, end: this.#takeText(Infinity), hasMarks: MARKS.test(this.#source) };
  }

  before(start: number): void {
    if (!this.#hasHoleBefore(start)) return;
    const { open } = this.scanner;
    if (open.length === 0) this.#cover(start, "top");
    else if (this.#trusted) this.#cover(start, "text");
    else if (open.has("script")) this.#cover(start, this.#script);
    else if (open.has("style")) this.#cover(start, "css");
    else this.#cover(start, TEXT_ONLY.has(open.current.name) ? "inert" : "text");
  }

  comment(_text: string, { end }: Range): void {
    this.#cover(end, "inert");
  }

  cdata({ end }: Range): void {
    this.#refuse(end, "in a CDATA section", "Leave the section out: values are escaped without it.");
  }

  endTag(_name: string, { end }: Range): void {
    this.#refuse(end, "in an end tag", "Write the tag out.");
  }

  startTag(tag: StartTag): void {
    if (tag.name === "script") this.#script = scriptLanguage(attributeOf(tag, "type") ?? "");
    const isRoot = tag.isRoot || this.lateRoots?.has(tag.start);
    const mayClash = isRoot && tag.attributes.some((attribute) => this.#mayClash(attribute));
    if (mayClash) this.#add("mergeStart", tag.start, tag.start);

    this.#refuse(
      tag.nameEnd,
      "in a tag's name",
      "Write the name out, with a space before any attrs(). For text, write &lt;.",
    );
    for (const attribute of tag.attributes) if (this.#hasHoleBefore(attribute.end)) this.#attribute(attribute);
    if (isRoot) this.#placeMarks(tag, mayClash ? "mergeEnd" : "root");
    const opensWithValue = !this.#trusted && this.#hasHoleBefore(tag.end + 1);
    if (opensWithValue && tag.namespace === "html" && DROPS_NEWLINE.has(tag.name))
      this.#add("newline", tag.end, tag.end);
  }

  #placeMarks(tag: StartTag, kind: StepKind): void {
    this.#add(kind, attributesEnd(tag), attributesEnd(tag));
    this.#steps.at(-1)!.before += closingOf(this.#source, tag);
  }

  #mayClash({ name, start, nameEnd }: Attribute): boolean {
    if (mayClashWithMarks(name)) return true;
    for (let index = this.#hole; this.#holes[index]! < nameEnd; index++) if (this.#holes[index]! >= start) return true;
    return false;
  }

  #attribute({ start, nameEnd, end }: Attribute): void {
    if (this.#trusted) return this.#cover(end, "verbatim");
    if (this.#hasHoleBefore(nameEnd)) {
      const onlyHoles = end === nameEnd && this.#holes[this.#hole + end - start - 1] === end - 1;
      if (!onlyHoles)
        this.#refuse(end, "in an attribute's name", "Use attrs({ [name]: value }) between the attributes.");
      return this.#cover(end, "tag");
    }

    const source = this.#source;
    const [opening, quote] = /^\s*=\s*(["']?)/.exec(source.slice(nameEnd, end))!;
    const first = this.#hole;
    const parts: string[] = [];
    let from = nameEnd + opening.length;
    for (; this.#hasHoleBefore(end); from = this.#holes[this.#hole++]! + HOLE.length) {
      parts.push(source.slice(from, this.#holes[this.#hole]));
    }
    parts.push(source.slice(from, end - quote!.length));

    const space = /\s*$/.exec(source.slice(this.#position, start))![0];
    const attribute: AttributeStep = {
      rule: ruleFor(source.slice(start, nameEnd)),
      parts: parts.length === 2 && parts.join("") === "" ? undefined : parts.map(escapeQuotes),
      space: space || " ",
      dropped: /[\s>]/.test(source[end]!) ? "" : " ",
    };
    if (!attribute.parts || attribute.rule.isUrl)
      return this.#add("attribute", start - space.length, end, first, attribute);

    this.#text += `${source.slice(this.#position, start)}${space ? "" : " "}${attribute.rule.name}="`;
    this.#position = end;
    attribute.parts.forEach((part, index) => {
      this.#text += part;
      if (first + index < this.#hole) this.#add("part", end, end, first + index, attribute);
    });
    this.#text += '"';
  }

  #hasHoleBefore(offset: number): boolean {
    return this.#hole < this.#holes.length && this.#holes[this.#hole]! < offset;
  }

  /** Gives every hole before `offset` a step. */
  #cover(offset: number, kind: StepKind): void {
    while (this.#hasHoleBefore(offset)) {
      const start = this.#holes[this.#hole]!;
      this.#add(kind, start, start + HOLE.length, this.#hole++);
    }
  }

  #refuse(offset: number, place: string, fix: string): void {
    if (this.#trusted) return this.#cover(offset, "verbatim");
    if (!this.#hasHoleBefore(offset)) return;
    const at = this.#holes[this.#hole]!;
    throw new TypeError(
      `html: a value cannot stand ${place} (after "${this.#source.slice(Math.max(0, at - 30), at)}"). ${fix}`,
    );
  }

  #add(kind: StepKind, start: number, end: number, value = -1, attribute?: AttributeStep): void {
    this.#steps.push({ before: this.#takeText(start), kind, value, attribute });
    this.#position = end;
  }

  #takeText(end: number): string {
    // Joining gives one flat string, where adding would give a tree that every render has to walk.
    const text = [this.#text, this.#source.slice(this.#position, end)].join("");
    this.#text = "";
    return text;
  }
}
