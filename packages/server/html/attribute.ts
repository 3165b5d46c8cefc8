import { classesOf, isPlain, joinStyles, styleOf } from "./class-and-style.js";
import { codeOf } from "./code.js";
import { escapeHtml, escapeQuotes } from "./escape.js";
import { LazyNode, renderNow, Verbatim } from "./node.js";
import { textOf } from "./writer.js";

/** How the values of one attribute are written. */
export interface AttributeRule {
  name: string;
  isCode: boolean;
  /** Whether the way it starts can make it code, as `javascript:` does a URL. */
  isUrl: boolean;
  /** The words for true and false, where the attribute's presence is not its meaning. */
  keywords: readonly [string, string] | undefined;
  /** The text of a plain object, in the attributes that take one. */
  fromObject: ((object: Record<string, unknown>) => string) | undefined;
}

const CODE = /^(?:on|(?:data-)?hx-(?:on|vars$|live(?::|$))|up-on-|srcdoc$)/i;
const URLS = /^(?:href|src|action|formaction|xlink:href|data|poster|cite|background)$/i;
/** htmx runs these as code after "js:" or "javascript:". Version 4 has suffixes such as ":inherited". */
const HTMX = /^(?:data-)?hx-(?:get|post|put|patch|delete|query|action|vals|headers|request|confirm)(?::|$)/i;
const KEYWORDS: [RegExp, readonly [string, string]][] = [
  [/^(?:aria-|data-|(?:contenteditable|draggable|spellcheck|writingsuggestions)$)/i, ["true", "false"]],
  [/^hx-(?:boost|push-url|replace-url|history|validate)(?::inherited)?$/i, ["true", "false"]],
  [/^(?:autocomplete|autocapitalize|autocorrect)$/i, ["on", "off"]],
  [/^translate$/i, ["yes", "no"]],
];
const FROM_OBJECT = new Map([
  ["class", classesOf],
  ["style", styleOf],
]);

export function ruleFor(name: string): AttributeRule {
  const keywords = KEYWORDS.find(([names]) => names.test(name))?.[1];
  const fromObject = FROM_OBJECT.get(name.toLowerCase());
  return { name, isCode: CODE.test(name), isUrl: URLS.test(name) || HTMX.test(name), keywords, fromObject };
}

/** An attribute whose whole value is `value`, or "" where that drops it. */
export function wholeAttribute(rule: AttributeRule, value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") {
    if (rule.keywords) return `${rule.name}="${rule.keywords[value ? 0 : 1]}"`;
    return value ? rule.name : "";
  }
  if (rule.fromObject === styleOf && Array.isArray(value)) return quoted(rule, stylesOf(rule, value), false);
  return quoted(rule, partOf(rule, value), value instanceof Verbatim);
}

function stylesOf(rule: AttributeRule, list: unknown[]): string {
  const styles = list.flat(Infinity).map((style) => partOf(rule, style));
  return joinStyles(styles.filter((style) => style.trim()));
}

/** An attribute with values between static `parts`, the first of them at `values[first]`. */
export function mixedAttribute(
  rule: AttributeRule,
  parts: readonly string[],
  values: readonly unknown[],
  first: number,
): string {
  let text = parts[0]!;
  // The author wrote code, so the values stand in code. Not so in a URL, where "%22" would leave a JSON string.
  if (rule.isUrl && runsCode(text) && HTMX.test(rule.name)) rule = { ...rule, isCode: true, isUrl: false };
  for (let index = 1; index < parts.length; index++) text += partOf(rule, values[first + index - 1]) + parts[index]!;
  return quoted(rule, text, false);
}

function quoted(rule: AttributeRule, text: string, trusted: boolean): string {
  return `${rule.name}="${rule.isUrl && !trusted && runsCode(text) ? harmless(rule, text) : text}"`;
}

/** A question keeps its words: after a space, htmx only shows it. */
function harmless({ name }: AttributeRule, text: string): string {
  return /hx-confirm/i.test(name) ? ` ${text}` : "about:invalid";
}

/** Browsers skip control characters before a URL, and tabs and line breaks within it. htmx trims any white space. */
function runsCode(url: string): boolean {
  return url.includes(":") && /^[\0- \s]*(?:javascript|js):/i.test(url.replace(/[\t\n\r]/g, ""));
}

export function partOf(rule: AttributeRule, value: unknown): string {
  if (typeof value === "string" && !rule.isCode) return escapeHtml(value);
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value === null || value === undefined || typeof value === "boolean") return "";
  if (Array.isArray(value)) {
    return value
      .map((item) => partOf(rule, item))
      .filter(Boolean)
      .join(" ");
  }
  if (rule.isCode) return escapeHtml(codeOf(value, "js", `the ${rule.name} attribute`));
  if (rule.fromObject && isPlain(value)) return escapeHtml(rule.fromObject(value));
  return value instanceof LazyNode ? escapeQuotes(renderNow(value, false)) : escapeHtml(textOf(value));
}
