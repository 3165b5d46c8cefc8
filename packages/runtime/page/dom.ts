// Markup can shadow the DOM: `<input name="matches">` hides that method of its form, and `<img name="head">` the
// document's head. So the runtime reaches the document through `page`, and others' elements through `unshadowed`.

function member(node: Node, key: string | symbol): unknown {
  // A function is never markup's doing. It may be a consent tool's wrapper, which has to stay in force.
  let value: unknown = Reflect.get(node, key);
  if (typeof value !== "function") value = Reflect.get(Object.getPrototypeOf(node) as object, key, node);
  return typeof value === "function" ? value.bind(node) : value;
}

/** It is looked up on first use, as a server has none, and kept, as jsdom takes it away while observers still run. */
let target: Document | undefined;

/** The document, to read from and call. */
// eslint-disable-next-line no-restricted-globals
export const page = new Proxy({} as Document, { get: (_, key) => member((target ??= document), key) });

/** A node, to read from and call. Among elements, only a form can be shadowed. */
export function unshadowed<Kind extends Node>(node: Kind): Kind {
  return node instanceof HTMLFormElement ? new Proxy<Kind>(node, { get: member }) : node;
}

export function findAll(selector: string, within: ParentNode = page): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)];
}

export function resolve(url: string, base = page.baseURI): string {
  return new URL(url, base).href;
}
