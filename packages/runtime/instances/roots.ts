import { CACHED_CSS_ATTRIBUTE, DATA_ATTRIBUTE, IGNORE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens, type Token } from "../../protocol/token.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { prefix } from "../settings.js";
import { stop, type Instance } from "./instance.js";

export const ROOT = `[${TOKENS_ATTRIBUTE}]`;
const CACHED_CSS = /data-comp-css-\w+/g;

/** One token on one root. On a first root, that is an instance. */
export interface Mark extends Token, Instance {
  /** A morph that changes this restarts the instance. */
  signature: string;
  /** If it has cached variables: an entry that lists them and requires the component. */
  cached: Entry | undefined;
  /** Whether it is not to be hidden, unless its component is unknown. */
  shown: boolean;
  /** Whether it has started, or never will. */
  done?: boolean;
  cloak?: Animation;
  /** When to stop waiting for htmx. */
  deadline?: number;
}

/** Where a root keeps its marks. A WeakMap would take several times as long for thousands of roots. */
export const MARKS = Symbol();
export type Root = HTMLElement & { [MARKS]?: Mark[] };

/** Whether an element is in the page, and not in a part of it that we are to leave alone. */
export function isLive(element: Element): boolean {
  return document.contains(element) && !element.closest(`[${IGNORE_ATTRIBUTE}]`);
}

/** Brings our records of an element in line with the DOM, whether it came, went, moved or was morphed. */
export function syncRoot(root: Root, shown: boolean): void {
  const before = root[MARKS] ?? [];
  root[MARKS] = parseTokens((isLive(root) && root.getAttribute(TOKENS_ATTRIBUTE)) || "").map((token) => {
    const variables =
      (JSON.parse(root.getAttribute(DATA_ATTRIBUTE)!) as Record<string, unknown> | null)?.[token.id] ?? {};
    const signature = JSON.stringify([token, variables]);
    return (
      before.find((old) => old.signature === signature) ??
      Object.assign(token, { variables, signature, shown, cached: listCached(root, token) })
    );
  });
  for (const mark of before) if (!root[MARKS].includes(mark)) stop(mark);
}

function listCached(root: Element, { name, hash }: Token): Entry | undefined {
  const css = root
    .getAttributeNames()
    .join()
    .match(CACHED_CSS)
    ?.map((attribute) => `cache/${attribute.slice(CACHED_CSS_ATTRIBUTE.length)}.css`);
  if (hash || css) return readEntries([{ requires: [name], css, js: hash ? [`cache/${hash}.js`] : [] }], prefix)[0];
}

/** An instance's first root, and the siblings that join it. Any other root ends the search. */
export function rootsOf(root: Root, { name, id }: Mark): HTMLElement[] {
  const roots = [root];
  while ((root = root.nextElementSibling as Root)) {
    if (root[MARKS]?.some((mark) => mark.name === name && mark.id === id && mark.joins)) roots.push(root);
    else if (root.matches(ROOT)) break;
  }
  return roots;
}
