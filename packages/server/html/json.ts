import { describe } from "../../input/describe.js";
import { isFields } from "../../input/options.js";
import { escapeHtml } from "./escape.js";
import { LazyNode, type HtmlNode } from "./node.js";
import { WRITE, type Pending, type Writer } from "./writer.js";

export class Json extends LazyNode {
  constructor(readonly text: string) {
    super();
  }

  /** As a JavaScript expression. In an object literal `__proto__` would set the prototype, which it does not in JSON. */
  get expression(): string {
    return this.text.includes('"__proto__":') ? `JSON.parse(${JSON.stringify(this.text)})` : this.text;
  }

  [WRITE](writer: Writer): Pending {
    writer.html += escapeHtml(this.text);
    return undefined;
  }
}

/**
 * A value as JSON that is safe in a script, an event handler or any other attribute.
 *
 * @example
 * html`<div x-data="${json({ open: false, title })}"></div>`;
 */
export function json(value: unknown): HtmlNode {
  return new Json(stringify(value, "json(value): value"));
}

const UNSAFE = /[<>&'\u2028\u2029]/;

/**
 * JSON that can end no script, comment or single-quoted attribute. Refuses what JSON would lose, naming its path.
 * `checkLength` is told the least that the length can be, again and again as that grows, so that it can throw early.
 */
export function stringify(value: unknown, name: string, advice = "", checkLength?: (least: number) => void): string {
  const loss = findLoss(value, { ancestors: [], length: 0, checkLength });
  if (loss)
    throw new TypeError(`${name}${loss.path} is ${loss.what}, which JSON cannot carry. ${fixFor(loss, advice)}`);
  const text = JSON.stringify(value);
  return UNSAFE.test(text) ? text.replace(new RegExp(UNSAFE, "g"), unicodeEscape) : text;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

interface Loss {
  path: string;
  what: string;
}

function fixFor({ what }: Loss, advice: string): string {
  if (what === "a function" && advice) return advice;
  if (what === "a Promise") return "Await it first.";
  return "Use plain objects, arrays, strings, finite numbers, booleans and null.";
}

interface Search {
  ancestors: unknown[];
  length: number;
  checkLength: ((least: number) => void) | undefined;
}

function findLoss(value: unknown, search: Search): Loss | undefined {
  const { ancestors } = search;
  if (typeof value !== "object") search.length += typeof value === "string" ? value.length + 2 : 1;
  search.checkLength?.(search.length);
  if (typeof value === "string" || typeof value === "boolean" || value === null || Number.isFinite(value)) return;
  if (typeof value !== "object") return { path: "", what: describe(value) };
  if (ancestors.includes(value)) return { path: "", what: "a circular reference" };
  const { toJSON } = value as { toJSON?: unknown };

  ancestors.push(value);
  let loss: Loss | undefined;
  if (typeof toJSON === "function") loss = findLoss(toJSON.call(value), search);
  else loss = Array.isArray(value) ? findLossInItems(value, search) : findLossInFields(value, search);
  ancestors.pop();
  return loss;
}

function findLossInItems(items: unknown[], search: Search): Loss | undefined {
  for (let index = 0; index < items.length; index++) {
    search.length++;
    const loss = findLoss(items[index], search);
    if (loss) return { ...loss, path: `[${index}]${loss.path}` };
  }
  return undefined;
}

function findLossInFields(value: object, search: Search): Loss | undefined {
  // A Map, a Set and their like keep their content where JSON does not look.
  if (value.constructor !== Object && !isFields(value)) return { path: "", what: describe(value) };
  for (const key of Object.keys(value)) {
    const field = (value as Record<string, unknown>)[key];
    // An undefined field is left out, and so reads as undefined in the browser too.
    if (field === undefined) continue;
    search.length += key.length + '"":,'.length;
    const loss = findLoss(field, search);
    if (loss) return { ...loss, path: `.${key}${loss.path}` };
  }
  return undefined;
}
