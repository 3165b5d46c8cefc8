import { CSS_PLACEHOLDER } from "../../protocol/names.js";
import { page, unshadowed } from "../page/dom.js";
import type { Resource } from "./resource.js";

/** The stylesheets in use, each with the rank that it was first asked for with. */
export const ranks = new Map<Resource, string>();

/** Puts each stylesheet that is not in the page, because it is new or a swap took it, in its place. */
export function arrange(): void {
  const lastFirst = [...ranks].sort(([, a], [, b]) => (a > b ? -1 : 1));
  let next = [...page.head.childNodes].find((node) => unshadowed(node).textContent === CSS_PLACEHOLDER);

  for (const [{ tag }] of lastFirst) {
    if (!tag) continue;
    if (!tag.isConnected) {
      if (next) next.before(tag);
      else page.head.append(tag);
    }
    next = tag;
  }
}

/** Gives a stylesheet its place, and keeps it there from now on. */
export function keep(resource: Resource, rank: string, tag = resource.tag): void {
  if (!ranks.has(resource)) ranks.set(resource, rank);
  if (tag !== resource.tag) resource.tag?.remove();
  resource.tag = tag;
  // htmx's head extensions would remove it, and a link that is put back misses a frame.
  tag?.setAttribute("hx-preserve", "true");
  if (tag?.isConnected === false) arrange();
}

export function drop(resource: Resource): void {
  ranks.delete(resource);
  resource.tag?.remove();
}
