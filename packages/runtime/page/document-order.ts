import { unshadowed } from "./dom.js";

/**
 * Sorts elements of one tree, and looks only at their ancestors and the siblings between those. A query would take as
 * long as the page is large, and so may each call of `compareDocumentPosition`.
 */
export function inDocumentOrder<Kind extends Element>(elements: Set<Kind>): Kind[] {
  /** For each ancestor, the children that lead to one of the elements. The top of the tree is under `null`. */
  const branches = new Map<Element | null, Set<Element>>();
  const link = (element: Element): void => {
    const parent = unshadowed(element).parentElement;
    if (parent && !branches.has(parent)) link(parent);
    branches.set(parent, (branches.get(parent) ?? new Set<Element>()).add(element));
  };
  elements.forEach(link);

  const sorted: Kind[] = [];
  const collect = (parent: Element | null): void => {
    const children = branches.get(parent);
    if (!children) return;
    for (const child of sortSiblings(children)) {
      if (elements.has(child as Kind)) sorted.push(child as Kind);
      collect(child);
    }
  };
  collect(null);
  return sorted;
}

/** Walks outwards from one of them until it has met the rest. */
function sortSiblings(siblings: Set<Element>): Element[] {
  const [first] = siblings;
  const earlier: Element[] = [];
  const later = [first!];
  let back: Element | null = first!;
  let ahead: Element | null = first!;
  while (earlier.length + later.length < siblings.size && (back ?? ahead)) {
    back &&= unshadowed(back).previousElementSibling;
    ahead &&= unshadowed(ahead).nextElementSibling;
    if (siblings.has(back!)) earlier.push(back!);
    if (siblings.has(ahead!)) later.push(ahead!);
  }
  return earlier.reverse().concat(later);
}
