import { BOUNDS_SCOPE, SPECIAL, TABLE_PARTS } from "./elements.js";

export type Namespace = "html" | "svg" | "math";

export interface Element {
  name: string;
  namespace: Namespace;
  /** False in SVG and MathML, but for elements such as `foreignObject`. */
  holdsHtml: boolean;
  /** The offset of its start tag. */
  start: number;
  isRoot: boolean;
}

/** An element, with what a search outwards from it would find, so that no search is needed. */
export interface OpenElement extends Element {
  depth: number;
  /** The next one out that has its name. */
  namesake: OpenElement | undefined;
  /** The depths of the nearest elements, itself included, that stop each kind of search. */
  scope: number;
  special: number;
  listItem: number;
  html: number;
  /** The nearest table, part of a table, or template. */
  table: OpenElement | undefined;
  /** Its end tag has come, and it closes with what is still open in it. */
  hasEnded: boolean;
}

/** Stands for whatever the HTML will be put in. */
export const TOP: OpenElement = {
  name: "",
  namespace: "html",
  holdsHtml: true,
  start: -1,
  isRoot: false,
  depth: -1,
  namesake: undefined,
  scope: 0,
  special: 0,
  listItem: 0,
  html: -1,
  table: undefined,
  hasEnded: false,
};

/** The open elements. Every question takes the same time however deep they nest. */
export class ElementStack {
  current = TOP;
  readonly #elements: OpenElement[] = [];
  readonly #html = new Map<string, OpenElement | undefined>();
  readonly #foreign = new Map<string, OpenElement | undefined>();

  get length(): number {
    return this.#elements.length;
  }

  at(depth: number): OpenElement {
    return this.#elements[depth] ?? TOP;
  }

  /** Whether an element of this name is open, leaving out any at `depth`, which is the last. */
  has(name: string, depth = Infinity): boolean {
    const element = this.#html.get(name) ?? this.#foreign.get(name);
    return element !== undefined && (element.depth < depth || element.namesake !== undefined);
  }

  /** The innermost HTML element of this name, if it is at `floor` or deeper. */
  find(name: string, floor = 0): OpenElement | undefined {
    const element = this.#html.get(name);
    return element && element.depth >= floor ? element : undefined;
  }

  /** The same for SVG and MathML, up to the nearest HTML element. */
  findForeign(name: string): OpenElement | undefined {
    const element = this.#foreign.get(name);
    return element && element.depth > this.current.html ? element : undefined;
  }

  /** The depth of the innermost HTML element with one of these names, or else 0. */
  depthOf(...names: string[]): number {
    return names.reduce((depth, name) => this.find(name, depth)?.depth ?? depth, 0);
  }

  push({ name, namespace, holdsHtml, start, isRoot }: Element): void {
    const parent = this.current;
    const depth = parent.depth + 1;
    const isHtml = namespace === "html";
    const isSpecial = isHtml ? SPECIAL.has(name) : holdsHtml || name === "annotation-xml";
    const byName = isHtml ? this.#html : this.#foreign;
    const element: OpenElement = {
      name,
      namespace,
      holdsHtml,
      start,
      isRoot,
      depth,
      namesake: byName.get(name),
      scope: isSpecial && (!isHtml || BOUNDS_SCOPE.has(name)) ? depth : parent.scope,
      special: isSpecial ? depth : parent.special,
      listItem: isSpecial && name !== "div" && name !== "p" && name !== "address" ? depth : parent.listItem,
      html: isHtml ? depth : parent.html,
      table: parent.table,
      hasEnded: false,
    };
    if (isHtml && isSpecial && (name === "table" || name === "template" || TABLE_PARTS.has(name)))
      element.table = element;
    byName.set(name, element);
    this.#elements.push((this.current = element));
  }

  /** Closes `element`, if there is one, and all that is open in it. */
  close(element: OpenElement | undefined): boolean {
    if (!element) return false;
    while (this.current.depth >= element.depth || this.current.hasEnded) {
      const { name, namespace, namesake } = this.#elements.pop()!;
      (namespace === "html" ? this.#html : this.#foreign).set(name, namesake);
      this.current = this.#elements.at(-1) ?? TOP;
    }
    return true;
  }

  closeWhile(passes: (current: OpenElement) => boolean): void {
    while (this.current !== TOP && passes(this.current)) this.close(this.current);
  }
}
