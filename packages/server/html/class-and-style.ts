import { describe } from "../../input/describe.js";
import { isFields } from "../../input/options.js";
import { isDeclarationValue } from "../css/syntax.js";

/** An object that has no text of its own, as a node or a URL has. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (!isFields(value)) return false;
  const { toString } = value as { toString?: unknown };
  return typeof toString !== "function" || toString === Object.prototype.toString;
}

export function classesOf(conditions: Record<string, unknown>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

export function styleOf(properties: Record<string, unknown>): string {
  return Object.entries(properties)
    .filter(([, value]) => value !== undefined && value !== null && value !== false && value !== "")
    .map(([key, value]) => `${propertyName(key)}:${propertyValue(key, value)}`)
    .join(";");
}

/** Joins styles that are already escaped, where a last semicolon may be an entity's. */
export function joinStyles(styles: readonly string[]): string {
  const isEnded = (style: string): boolean => /(?<!\\|&#?\w+);$/.test(style.trimEnd().slice(-40));
  return styles.map((style, index) => (index === styles.length - 1 || isEnded(style) ? style : `${style};`)).join("");
}

function propertyName(key: string): string {
  if (!/^[\w\u0080-\uffff-]+$/.test(key)) {
    throw new TypeError(`style has the key ${describe(key)}, which is not a CSS name. Use letters, digits and "-".`);
  }
  return key.startsWith("--") ? key : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function propertyValue(key: string, value: unknown): string {
  if (typeof value === "number" && Number.isFinite(value)) return String(value);
  if (typeof value !== "string")
    throw new TypeError(`style.${key} is ${describe(value)}. Use a string or a finite number.`);
  const text = value.replace(/!\s*important\s*$/i, "");
  // Outside a custom property, braces make a nested rule of a declaration, and another can follow that.
  if (isDeclarationValue(text) && (key.startsWith("--") || isDeclarationValue(text.replace(/[{}]/g, ";"))))
    return value;
  throw new TypeError(
    `style.${key} is ${describe(value)}, which would leave its declaration. Close its quotes, brackets and comments, ` +
      `and keep ";", "!" and braces within them.`,
  );
}
