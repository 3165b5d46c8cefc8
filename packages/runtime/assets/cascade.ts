import { CSS_PLACEHOLDER } from "../../protocol/names.js";
import { resources } from "./asset.js";

// A stylesheet's rank starts with one of these.
export const LIBRARY = "0";
export const COMPONENT = "1";
export const VARIABLES = "2";

/** Puts each stylesheet that is not in the page, because it is new or a swap took it, in its place. */
export function arrange(): void {
  const lastFirst = Object.values(resources)
    .filter(({ tag, rank }) => tag && rank)
    .sort((a, b) => (a.rank! > b.rank! ? -1 : 1));
  let next = [...document.head.childNodes].find((node) => node.textContent === CSS_PLACEHOLDER);

  for (const { tag } of lastFirst) {
    // htmx's head extensions would remove it, and a link that is put back misses a frame.
    tag!.setAttribute("hx-preserve", "true");
    if (!tag!.isConnected) {
      if (next) next.before(tag!);
      else document.head.appendChild(tag!);
    }
    next = tag;
  }
}
