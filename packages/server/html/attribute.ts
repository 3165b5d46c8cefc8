import { codeOf } from "./code.js";
import { escapeHtml, escapeQuotes } from "./escape.js";
import { LazyNode, renderNow, Verbatim } from "./node.js";
import { textOf } from "./writer.js";

/** How the values of one attribute are written. */
export interface AttributeRule {
  name: string;
  isCode: boolean;
  isUrl: boolean;
  /** The words for true and false, where the attribute's presence is not its meaning. */
  keywords: readonly [string, string] | undefined;
}

const CODE = /^(?:on|(?:data-)?hx-on|srcdoc$)/i;
// htmx runs these values as code too, after "js:" or "javascript:".
const URLS =
  /^(?:href|src|action|formaction|xlink:href|data|poster|cite|background|(?:data-)?hx-(?:get|post|put|patch|delete|action|vals|headers))$/i;
const KEYWORDS: [RegExp, readonly [string, string]][] = [
  [/^(?:aria-|data-|(?:contenteditable|draggable|spellcheck|writingsuggestions)$)/i, ["true", "false"]],
  [/^hx-(?:boost|push-url|replace-url|history|validate)(?::inherited)?$/i, ["true", "false"]],
  [/^(?:autocomplete|autocapitalize|autocorrect)$/i, ["on", "off"]],
  [/^translate$/i, ["yes", "no"]],
];

export function ruleFor(name: string): AttributeRule {
  const keywords = KEYWORDS.find(([names]) => names.test(name))?.[1];
  return { name, isCode: CODE.test(name), isUrl: URLS.test(name), keywords };
}

/** An attribute whose whole value is `value`, or "" where that drops it. */
export function wholeAttribute(rule: AttributeRule, value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") {
    if (rule.keywords) return `${rule.name}="${rule.keywords[value ? 0 : 1]}"`;
    return value ? rule.name : "";
  }
  return quoted(rule, partOf(rule, value), value instanceof Verbatim);
}

/** An attribute with values between static `parts`, the first of them at `values[first]`. */
export function mixedAttribute(
  rule: AttributeRule,
  parts: readonly string[],
  values: readonly unknown[],
  first: number,
): string {
  let text = parts[0]!;
  for (let index = 1; index < parts.length; index++) text += partOf(rule, values[first + index - 1]) + parts[index]!;
  return quoted(rule, text, false);
}

function quoted(rule: AttributeRule, text: string, trusted: boolean): string {
  return `${rule.name}="${rule.isUrl && !trusted && runsCode(text) ? "about:invalid" : text}"`;
}

/** Browsers skip control characters and spaces before a URL, and tabs and line breaks within it. */
function runsCode(url: string): boolean {
  return url.includes(":") && /^[\0- ]*(?:javascript|js):/i.test(url.replace(/[\t\n\r]/g, ""));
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
  return value instanceof LazyNode ? escapeQuotes(renderNow(value, false)) : escapeHtml(textOf(value));
}
