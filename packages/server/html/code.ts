import { describe } from "../../input/describe.js";
import { Json } from "./json.js";
import { renderNow, Verbatim } from "./node.js";

export type Language = "js" | "json" | "css";

export function scriptLanguage(type: string): Language {
  return /json|importmap|rules/i.test(type) ? "json" : "js";
}

/** A value in a place that is read as code, where no escaping could make a plain string safe. */
export function codeOf(value: unknown, language: Language, place: string): string {
  if (typeof value === "number") return String(value);
  if (value instanceof Verbatim) return renderNow(value, false);
  if (value instanceof Json) {
    if (language === "css") return value.text.replace(/\\(?:u([\da-f]{4})|.)/g, cssEscape);
    return language === "js" ? value.expression : value.text;
  }
  throw new TypeError(
    `${describe(value)} cannot stand in ${place}, where it would be read as code. ` +
      `Use json(value) for data, or raw(code) for code that you trust.`,
  );
}

const CONTROL_CODES: Record<string, string> = { "\\b": "8", "\\t": "9", "\\n": "a", "\\f": "c", "\\r": "d" };

function cssEscape(jsonEscape: string, hex: string | undefined): string {
  const code = hex ?? CONTROL_CODES[jsonEscape];
  return code ? `\\${code} ` : jsonEscape;
}
