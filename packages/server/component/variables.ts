import { describe } from "../../input/describe.js";
import { isFields } from "../../input/options.js";
import { isDeclarationValue } from "../css/syntax.js";
import { stringify } from "../html/json.js";

/** Custom properties by their whole names: `{ "--color": "teal" }`. */
export type Properties = Record<string, string>;

export function jsVariablesOf(data: unknown, limit: number): string | undefined {
  if (data === undefined) return undefined;
  const json = stringify(data, "jsData", "Pass data, and put behaviour in instanceJs.", (least) => {
    if (least > limit) throw tooLarge("jsData", `at least ${least}`, limit);
  });
  checkSize("jsData", json, limit);
  return json;
}

export function cssVariablesOf(data: unknown, limit: number): Properties | undefined {
  if (data === undefined) return undefined;
  if (!isFields(data)) {
    throw new TypeError(`cssData returned ${describe(data)}. Return an object, such as ({ color }).`);
  }
  const entries = Object.entries(data).filter(([, value]) => value !== undefined && value !== null && value !== false);
  // The size comes first, so that a huge value is refused without being parsed.
  checkSize("cssData", entries.map(([key, value]) => (typeof value === "string" ? key + value : key)).join(""), limit);
  if (entries.length === 0) return undefined;
  const properties: Properties = {};
  for (const [key, value] of entries) properties[propertyName(key)] = propertyValue(key, value);
  return properties;
}

export function declarationsOf(properties: Properties): string {
  return Object.entries(properties)
    .map(([name, value]) => `${name}:${value}`)
    .join(";");
}

function propertyName(key: string): string {
  const name = key.startsWith("--") ? key : `--${key}`;
  if (/^--[\w\u0080-\uffff-]+$/.test(name)) return name;
  throw new TypeError(
    `cssData has the key ${describe(key)}, which is not a CSS name. Use letters, digits, "_" and "-".`,
  );
}

function propertyValue(key: string, value: unknown): string {
  if (typeof value === "number" && Number.isFinite(value)) return String(value);
  if (typeof value !== "string")
    throw new TypeError(`cssData.${key} is ${describe(value)}. Use a string or a finite number.`);
  if (isDeclarationValue(value)) return value;
  throw new TypeError(
    `cssData.${key} is ${describe(value)}, which would leave its declaration. Close its quotes, brackets and comments, ` +
      `and keep ";" and "!" within them.`,
  );
}

function checkSize(field: string, text: string, limit: number): void {
  // A character is three bytes at most, so most text needs no measuring.
  if (text.length * 3 <= limit || Buffer.byteLength(text) <= limit) return;
  throw tooLarge(field, Buffer.byteLength(text), limit);
}

function tooLarge(field: string, bytes: number | string, limit: number): RangeError {
  return new RangeError(
    `${field} is ${bytes} bytes, over the limit of ${limit} for an instance's variables. ` +
      `Send less, or raise limits.variables on the registry.`,
  );
}
