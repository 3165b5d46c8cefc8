import { ElementStack, TOP, type Namespace, type OpenElement } from "./element-stack.js";
import {
  CLOSES_P,
  DOCUMENT,
  ENDS_BY_ITSELF,
  FORMATTING,
  HEADINGS,
  HOLDS_HTML,
  IN_HEAD,
  LEAVES_FOREIGN,
  ONLY_IN,
  RUBY_PARTS,
  SPECIAL,
  TABLE_FRAME,
  TABLE_PARTS,
  VOID,
} from "./elements.js";
import { attributeOf, type StartTag } from "./tag.js";

/** Browsers also give up on repairing formatting that is misnested more deeply than this. */
const MAX_REPAIR = 32;

/**
 * Follows which elements are open, by the tree construction rules of the HTML standard, and builds no tree.
 *
 * A component's HTML may be put anywhere, so a top-level element is taken to be where it is allowed: a `<tr>` in a
 * table, an `<option>` in a select, and a `<circle>` in an SVG.
 */
export class Nesting {
  readonly open = new ElementStack();
  /** The offsets of start tags whose elements a later end tag moved to the top level, as in `<b><p></b>`. */
  readonly lateRoots: number[] = [];

  /** Opens the tag's element, and notes on the tag where that is. */
  start(tag: StartTag): void {
    const { open } = this;
    if (!open.current.holdsHtml && leavesForeign(tag)) this.#leaveForeign();
    const { name, start } = tag;
    const isForeign = staysForeign(open.current, name);
    const isIgnored = !isForeign && !this.#makeRoom(name);
    const namespace = isForeign ? open.current.namespace : namespaceOf(name, open.current === TOP);
    const isInFrame = open.current.table === open.current && TABLE_FRAME.has(open.current.name);
    const isRoot = !isIgnored && (open.current === TOP || (isInFrame && this.#isMovedToTop(tag)));
    tag.namespace = namespace;
    tag.depth = open.length;
    tag.isRoot = isRoot;

    const isEmpty = namespace === "html" ? VOID.has(name) || (name === "form" && isInFrame) : tag.closesItself;
    if (!isIgnored && !isEmpty) open.push({ name, namespace, holdsHtml: holdsHtml(tag), start, isRoot });
  }

  /** Tells whether the end tag closed an element. */
  end(name: string): boolean {
    const { open } = this;
    if (open.current.name === name) return open.close(open.current);
    if (name === "p" || name === "br") this.#leaveForeign();
    if (open.close(open.findForeign(name))) return true;

    const { scope, special } = open.current;
    if (name === "p") return this.#closeParagraph();
    if (name === "form") return this.#endForm();
    if (name === "li") return open.close(open.find(name, Math.max(scope, open.depthOf("ol", "ul"))));
    if (name === "template" || name === "noscript") return open.close(open.find(name));
    if (name === "table" || TABLE_PARTS.has(name))
      return open.close(open.find(name, open.depthOf("table", "template")));
    if (DOCUMENT.has(name)) return open.close(open.find(name, open.depthOf("template", "noscript")));
    if (HEADINGS.has(name)) return this.#closeAny([...HEADINGS], scope);
    if (FORMATTING.has(name)) return this.#endFormatting(name);
    return open.close(open.find(name, SPECIAL.has(name) || name === "dialog" ? scope : special));
  }

  /** Closes what an element of this name cannot stand in. False means that browsers ignore its tag. */
  #makeRoom(name: string): boolean {
    const { open } = this;
    if (open.current.name === "head" && !IN_HEAD.has(name)) open.close(open.current);
    if (open.current.name === "colgroup" && name !== "col" && name !== "template") open.close(open.current);
    if (TABLE_PARTS.has(name)) return this.#makeRoomInTable(name);

    switch (name) {
      case "html":
      case "head":
      case "body":
        return open.current === TOP || (name !== "html" && open.current.name === "html");
      case "form":
        if (open.has("form") && !open.has("template")) return false;
        break;
      case "table":
        if (TABLE_FRAME.has(open.current.table?.name ?? "")) this.end("table");
        break;
      case "li":
        this.#closeAny(["li"], open.current.listItem);
        break;
      case "dd":
      case "dt":
        this.#closeAny(["dd", "dt"], open.current.listItem);
        break;
      case "a":
      case "nobr":
      case "button":
        if (open.find(name, open.current.scope)) this.end(name);
        break;
      case "select":
        return !this.#closeAny(["select"], open.current.scope);
      case "input":
        this.#closeAny(["select"], open.current.scope);
        break;
      case "option":
      case "optgroup":
      case "hr":
        open.closeWhile((current) => current.name === "option" || (current.name === "optgroup" && name !== "option"));
        break;
      case "rb":
      case "rtc":
      case "rp":
      case "rt":
        open.closeWhile((current) => RUBY_PARTS.has(current.name) && (current.name !== "rtc" || /rb|rtc/.test(name)));
    }
    if (CLOSES_P.has(name)) this.#closeParagraph();
    if (HEADINGS.has(name) && HEADINGS.has(open.current.name)) open.close(open.current);
    return true;
  }

  #makeRoomInTable(name: string): boolean {
    const { open } = this;
    const parents = TABLE_PARTS.get(name)!;
    for (let part = open.current.table; part && part.name !== "template"; part = open.current.table) {
      if (!parents.has(part.name)) open.close(part);
      else {
        open.closeWhile((current) => current !== part);
        const isCell = name === "td" || name === "th";
        if (part.name === "table" && (isCell || name === "tr")) this.#imply("tbody");
        if (part.name !== "tr" && isCell) this.#imply("tr");
        return true;
      }
    }
    return open.current === TOP || open.current.name === "template";
  }

  #imply(name: string): void {
    this.open.push({ name, namespace: "html", holdsHtml: true, start: -1, isRoot: false });
  }

  /** What may not stand between a table's cells becomes a sibling of the table. */
  #isMovedToTop(tag: StartTag): boolean {
    if (TABLE_PARTS.has(tag.name) || /^(?:script|style|template|form)$/.test(tag.name)) return false;
    if (tag.name === "input" && attributeOf(tag, "type")?.toLowerCase() === "hidden") return false;
    return !this.open.has("template") && (this.open.find("table")?.isRoot ?? true);
  }

  #closeParagraph(): boolean {
    const { open } = this;
    const paragraph = open.find("p", open.current.scope);
    return paragraph !== undefined && !open.find("button", paragraph.depth) && open.close(paragraph);
  }

  #closeAny(names: string[], floor: number): boolean {
    const { open } = this;
    const innermost = open.at(open.depthOf(...names));
    return innermost.depth >= floor && names.includes(innermost.name) && open.close(innermost);
  }

  #leaveForeign(): void {
    this.open.closeWhile((current) => !current.holdsHtml);
  }

  /** A form's end tag leaves open what is in it. */
  #endForm(): boolean {
    const { open } = this;
    const form = open.find("form", open.current.scope);
    if (!form || open.has("template")) return open.close(form);
    form.hasEnded = true;
    open.closeWhile((current) => current === form || (current.depth > form.depth && ENDS_BY_ITSELF.has(current.name)));
    return true;
  }

  /** Blocks that are open in a formatting element are moved out of it, and stay open. */
  #endFormatting(name: string): boolean {
    const { open } = this;
    const element = open.find(name, open.current.scope);
    if (!element || open.current.special - element.depth > MAX_REPAIR) return false;
    const moved: OpenElement[] = [];
    for (let depth = element.depth + 1; depth <= open.current.special; depth++) {
      const inner = open.at(depth);
      if (inner.special === depth || FORMATTING.has(inner.name)) moved.push(inner);
    }
    open.close(element);
    if (element.isRoot && moved[0] && SPECIAL.has(moved[0].name)) this.lateRoots.push(moved[0].start);
    moved.forEach((inner, index) => open.push({ ...inner, isRoot: element.isRoot && index === 0 }));
    return true;
  }
}

/** Whether an element takes the namespace of its parent, and none of HTML's rules apply. */
function staysForeign(parent: OpenElement, name: string): boolean {
  if (parent.namespace !== "math") return !parent.holdsHtml;
  if (parent.name === "annotation-xml") return !parent.holdsHtml && name !== "svg";
  return !parent.holdsHtml || name === "mglyph" || name === "malignmark";
}

function namespaceOf(name: string, isAtTop: boolean): Namespace {
  if (name === "svg" || name === "math") return name;
  if (isAtTop && ONLY_IN.svg.has(name)) return "svg";
  return isAtTop && ONLY_IN.math.has(name) ? "math" : "html";
}

function leavesForeign(tag: StartTag): boolean {
  if (tag.name !== "font") return LEAVES_FOREIGN.has(tag.name);
  return tag.attributes.some(({ name }) => name === "color" || name === "face" || name === "size");
}

function holdsHtml(tag: StartTag): boolean {
  if (tag.namespace === "html") return true;
  if (tag.name !== "annotation-xml") return HOLDS_HTML[tag.namespace].has(tag.name);
  return /^(?:text\/html|application\/xhtml\+xml)$/i.test(attributeOf(tag, "encoding") ?? "");
}
