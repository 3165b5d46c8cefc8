/** What one component or slot rendered. */
export interface Region {
  kind: string;
  name: string;
  rect: DOMRect;
}

/** The elements that followed each opening comment when it was first seen. */
const contents = new WeakMap<Node, Node[]>();
const range = new Range();

/** What stands between each pair of the server's comments, outermost first. */
export function findRegions(): Region[] {
  const pairs: { start: Node; end?: Node }[] = [];
  const open: typeof pairs = [];
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  for (let comment; (comment = comments.nextNode());) {
    if (comment.nodeValue!.startsWith("highlight ")) {
      pairs.push({ start: comment });
      open.push(pairs.at(-1)!);
    } else if (comment.nodeValue === "/highlight" && open.length) {
      open.pop()!.end = comment;
    }
  }
  return pairs.flatMap(({ start, end }) => (end && !isLeftOver(start, end) ? [regionOf(start, end)] : []));
}

function regionOf(start: Node, end: Node): Region {
  const [, kind = "", name = ""] = start.nodeValue!.split(" ");
  range.setStartAfter(start);
  range.setEndBefore(end);
  // Browsers disagree on the box of a range that holds the whole document.
  const content = start.parentNode === document ? document.documentElement : range;
  return { kind, name: decodeURIComponent(name), rect: content.getBoundingClientRect() };
}

/** A swap that replaces a root leaves its comments behind, around whatever took its place. */
function isLeftOver(start: Node, end: Node): boolean {
  let elements = contents.get(start);
  if (!elements) {
    contents.set(start, (elements = []));
    for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) {
      if (node instanceof Element) elements.push(node);
    }
  }
  return elements.length > 0 && !elements.some((element) => element.isConnected);
}
