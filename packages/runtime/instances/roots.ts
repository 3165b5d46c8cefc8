import { CACHED_CSS_ATTRIBUTE, DATA_ATTRIBUTE, IGNORE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens, type Token } from "../../protocol/token.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { prefix } from "../settings.js";
import { stop, type Instance } from "./instance.js";
import { applyStyleVariables } from "./style-variables.js";

export const ROOT = `[${TOKENS_ATTRIBUTE}]`;
const CACHED_CSS = RegExp(`^${CACHED_CSS_ATTRIBUTE}(\\w+)$`);

/** One token on one root. On a first root, that is an instance. */
export interface Mark extends Token, Instance {
  /** A morph that changes this restarts the instance. */
  signature: string;
  /** If it has cached variables: an entry that lists them and requires the component. */
  cached: Entry | undefined;
  /** Whether it is not to be hidden, unless its component is unknown. */
  shown: boolean;
  cloak?: Animation;
  /** When to stop waiting for htmx. */
  deadline?: number;
}

/** The marks of each root in the page. */
export const marks = new WeakMap<Element, Mark[]>();
/** The marks that have yet to be styled or to start. */
export const waiting = new Set<Mark>();

/** Whether an element is in the page, and not in a part of it that we are to leave alone. */
export function isLive(element: Element): boolean {
  return document.contains(element) && !element.closest(`[${IGNORE_ATTRIBUTE}]`);
}

/** Brings our records of an element in line with the DOM, whether it came, went, moved or was morphed. */
export function syncRoot(root: HTMLElement, shown: boolean): void {
  const before = marks.get(root) ?? [];
  const after = parseTokens((isLive(root) && root.getAttribute(TOKENS_ATTRIBUTE)) || "").map((token) => {
    const all = JSON.parse(root.getAttribute(DATA_ATTRIBUTE) ?? "{}") as Record<string, unknown>;
    const variables = all[token.id!] ?? {};
    const signature = JSON.stringify([token, variables]);
    const mark =
      before.find((old) => old.signature === signature) ??
      ({ ...token, variables, signature, shown, cached: listCached(root, token) } satisfies Mark);
    if (!before.includes(mark)) waiting.add(mark);
    applyStyleVariables(root);
    return mark;
  });
  marks.set(root, after);
  for (const mark of before) if (!after.includes(mark) && !waiting.delete(mark)) stop(mark);
}

function listCached(root: Element, { name, hash }: Token): Entry | undefined {
  const js = hash ? [`cache/${hash}.js`] : [];
  const css = root
    .getAttributeNames()
    .filter((attribute) => CACHED_CSS.test(attribute))
    .map((attribute) => attribute.replace(CACHED_CSS, "cache/$1.css"));
  return hash || css.length ? readEntries([{ requires: [name], css, js }], prefix)[0] : undefined;
}

/** An instance's first root, and the siblings that join it. Any other root ends the search. */
export function rootsOf(root: HTMLElement, { name, id }: Mark): HTMLElement[] {
  const roots = [root];
  while ((root = root.nextElementSibling as HTMLElement)) {
    if (marks.get(root)?.some((mark) => mark.name === name && mark.id === id && mark.joins)) roots.push(root);
    else if (root.matches(ROOT)) break;
  }
  return roots;
}
