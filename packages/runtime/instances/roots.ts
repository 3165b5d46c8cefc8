import { DATA_ATTRIBUTE, IGNORE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens, type Token } from "../../protocol/token.js";
import { queueArrival } from "./arrivals.js";
import { readData, stop, type Instance } from "./instance.js";
import { applyStyleVariables } from "./style-variables.js";

export const ROOT = `[${TOKENS_ATTRIBUTE}]`;

/** One token on one root. On a first root, that is an instance. */
export interface Mark extends Token, Instance {
  /** `<name>:<id>`, which an instance's roots have in common. */
  key: string;
  /** The root's inline JS variables when the mark was made. */
  json: string | null;
  /** The keys of the root's cached stylesheets. */
  cachedCss?: string[];
  /** When to stop waiting for htmx. */
  deadline?: number;
}

/** The marks of each root in the page. */
export const marks = new WeakMap<Element, Mark[]>();
/** The first roots' marks that have yet to start. */
export const waiting = new Set<Mark>();
/** How many later roots are in the page, by key. It spares the usual instance a search through all its siblings. */
const laterRoots = new Map<string, number>();

/** Brings our records of an element in line with the DOM, whether it came, went, moved or was morphed. */
export function syncRoot(root: Element): void {
  const live = document.contains(root) && !root.closest(`[${IGNORE_ATTRIBUTE}]`);
  const json = root.getAttribute(DATA_ATTRIBUTE);
  const before = marks.get(root) ?? [];
  const after = parseTokens((live && root.getAttribute(TOKENS_ATTRIBUTE)) || "").map(({ joins, name, id, hash }) => {
    const mark: Mark = { joins, name, id, hash, root, json, key: `${name}:${id}` };
    return before.find((old) => isSame(old, mark)) ?? mark;
  });
  const added = after.filter((mark) => !before.includes(mark));
  marks.set(root, after);

  for (const mark of before) {
    if (after.includes(mark)) continue;
    if (mark.joins) count(mark, -1);
    else if (!waiting.delete(mark)) stop(mark);
  }
  for (const mark of added) {
    if (mark.joins) count(mark, 1);
    else waiting.add(mark);
  }
  if (added.length) queueArrival(root, added);
  if (live) applyStyleVariables(root as HTMLElement);
}

function isSame(old: Mark, mark: Mark): boolean {
  // The attribute also holds the variables of the other instances on this root.
  const data = ({ json, id }: Mark): string => JSON.stringify(readData(json, id));
  return (
    old.key === mark.key &&
    old.joins === mark.joins &&
    old.hash === mark.hash &&
    (old.json === mark.json || data(old) === data(mark))
  );
}

function count({ key }: Mark, change: number): void {
  const total = (laterRoots.get(key) ?? 0) + change;
  if (total) laterRoots.set(key, total);
  else laterRoots.delete(key);
}

/** An instance's first root, and the siblings that join it. */
export function rootsOf({ root, key }: Mark): Element[] {
  const roots = [root];
  const most = laterRoots.get(key) ?? 0;
  for (let next: Element | null = root; roots.length <= most && (next = next.nextElementSibling);) {
    const mark = marks.get(next)?.find((other) => other.key === key);
    if (mark?.joins) roots.push(next);
    else if (mark) break;
  }
  return roots;
}
