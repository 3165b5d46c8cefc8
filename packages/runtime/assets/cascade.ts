import { ASSET_ATTRIBUTE, CSS_PLACEHOLDER } from "../../protocol/names.js";

// A stylesheet's rank is a string that starts with one of these. Stylesheets stand in the order of their ranks.
export const LIBRARY = "0";
export const COMPONENT = "1";
export const VARIABLES = "2";

const ranks = new WeakMap<Element, string>();

export function isKept(tag: Element): boolean {
  return ranks.has(tag);
}

/** Keeps a stylesheet in the page from now on, where it stands. */
export function keep(tag: Element, rank: string): void {
  ranks.set(tag, rank);
  // htmx's head extensions would remove it, and a link that is put back misses a frame.
  tag.setAttribute("hx-preserve", "true");
  restore(tag);
}

/** Puts a stylesheet that is not in the page, because it is new or a swap took it, in its place. */
export function restore(tag: Element): void {
  const rank = ranks.get(tag);
  if (!rank || tag.isConnected) return;
  const others = [...document.querySelectorAll(`[${ASSET_ATTRIBUTE}]`)].filter(isKept);
  const next = others.find((other) => ranks.get(other)! > rank) ?? others.pop()?.nextSibling ?? findPlaceholder();
  if (next) next.before(tag);
  else document.head.append(tag);
}

export function release(tag: Element): void {
  ranks.delete(tag);
  tag.remove();
}

function findPlaceholder(): ChildNode | null {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  let comment;
  while ((comment = comments.nextNode() as Comment | null) && comment.data.trim() !== CSS_PLACEHOLDER);
  return comment;
}
