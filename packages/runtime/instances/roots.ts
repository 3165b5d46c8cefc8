import { CACHED_CSS_ATTRIBUTE, DATA_ATTRIBUTE, IGNORE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens, type Token } from "../../protocol/token.js";
import { toAsset, type Asset, type AssetType } from "../assets/asset.js";
import { VARIABLES } from "../assets/cascade.js";
import { parsing } from "../page.js";
import { prefix } from "../settings.js";
import { stop, type Instance } from "./instance.js";
import { values } from "./registrations.js";
import { applyStyleVariables } from "./style-variables.js";

export const ROOT = `[${TOKENS_ATTRIBUTE}]`;
const CACHED_CSS = RegExp(`^${CACHED_CSS_ATTRIBUTE}(\\w+)$`);

/** One token on one root. On a first root, that is an instance. */
export interface Mark extends Token, Instance {
  /** A morph that changes this restarts the instance. */
  signature: string;
  /** Its cached variables. */
  assets: Asset[];
  /** Whether it came with the first page, whose own tags have styled it. */
  parsed: boolean;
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
export function syncRoot(root: HTMLElement): void {
  const before = marks.get(root) ?? [];
  const after = parseTokens((isLive(root) && root.getAttribute(TOKENS_ATTRIBUTE)) || "").map((token) => {
    const variables =
      (JSON.parse(root.getAttribute(DATA_ATTRIBUTE) ?? "{}") as Record<string, unknown>)[token.id!] ?? {};
    const signature = JSON.stringify([token, variables]);
    let mark = before.find((old) => old.signature === signature);
    if (!mark) waiting.add((mark = { ...token, variables, signature, assets: cached(root, token), parsed: parsing }));
    return mark;
  });
  marks.set(root, after);
  for (const mark of before) if (!after.includes(mark) && !waiting.delete(mark)) stop(mark);
  if (after.length) applyStyleVariables(root);
}

function cached(root: Element, { name, hash }: Token): Asset[] {
  const assets: Asset[] = [];
  const add = (kind: AssetType, key: string | undefined): void => {
    if (!key) return;
    const asset = toAsset(kind, `cache/${key}.${kind}`, prefix);
    asset.resource.rank = VARIABLES;
    assets.push(asset);
  };
  for (const attribute of root.getAttributeNames()) add("css", attribute.match(CACHED_CSS)?.[1]);
  if (!values[`${name}:${hash}`]) add("js", hash);
  return assets;
}

/** An instance's first root, and the siblings that join it. Any other root ends the search. */
export function rootsOf(root: HTMLElement, { name, id }: Mark): HTMLElement[] {
  const roots = [root];
  for (let next: Element | null = root; (next = next.nextElementSibling);) {
    if (marks.get(next)?.some((mark) => mark.joins && mark.name === name && mark.id === id))
      roots.push(next as HTMLElement);
    else if (next.matches(ROOT)) break;
  }
  return roots;
}
