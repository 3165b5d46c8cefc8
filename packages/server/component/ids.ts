import { createHash, randomInt } from "node:crypto";
import { describe } from "../../input/describe.js";

// Ids count up from a random start, so none repeats within 36^6 renders. Digits come from a table, for speed.
const LOW_DIGITS = Array.from({ length: 36 ** 2 }, (_, value) => value.toString(36).padStart(2, "0"));
// The start is drawn with the first id, since Workers allow no random number while modules load.
let high: number | undefined;
let low = LOW_DIGITS.length;
let prefix = "";

export function nextId(): string {
  if (low === LOW_DIGITS.length) {
    high = ((high ?? randomInt(36 ** 4)) + 1) % 36 ** 4;
    prefix = `c${high.toString(36).padStart(4, "0")}`;
    low = 0;
  }
  return prefix + LOW_DIGITS[low++]!;
}

/** The same in every process. It names the component too, since those that share a root need different ids. */
export function keyedId(name: string, key: unknown): string {
  if (typeof key !== "string" && typeof key !== "number") {
    throw new TypeError(`key returned ${describe(key)}. Return a string or a number, such as a record's id.`);
  }
  return `k${createHash("sha256").update(`${name}:${key}`).digest("hex").slice(0, 16)}`;
}
