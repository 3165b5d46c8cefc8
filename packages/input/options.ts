import { describe } from "./describe.js";

/** What an option may be, in words for the error, and the test of it. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const anything: Rule = ["anything", () => true];
export const aBoolean: Rule = ["true or false", (value) => typeof value === "boolean"];
export const aFunction: Rule = ["a function", (value) => typeof value === "function"];
export const aString: Rule = ["a string", (value) => typeof value === "string"];
export const anObject: Rule = ["an object", isRecord];
export const aCount: Rule = ["a whole number above 0", (value) => Number.isInteger(value) && (value as number) > 0];

export function oneOf(...choices: string[]): Rule {
  return [choices.map((choice) => `"${choice}"`).join(" or "), (value) => choices.includes(value as string)];
}

export function either(first: Rule, second: Rule): Rule {
  return [`${first[0]}, or ${second[0]}`, (value) => first[1](value) || second[1](value)];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A record that keeps its content in its fields, as a Map, a Date or a Promise does not. */
export function isFields(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && Object.prototype.toString.call(value) === "[object Object]";
}

/** Refuses unknown options and wrong values. `undefined` stands for an option that is left out. */
export function checkOptions(owner: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (!isRecord(options)) throw new TypeError(`${owner}: expected an object of options, but got ${describe(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw new TypeError(`${owner}: unknown option "${name}". ${suggest(name, Object.keys(rules))}`);
    if (value !== undefined && !rule[1](value)) {
      throw new TypeError(`${owner}: ${name} must be ${rule[0]}, but is ${describe(value)}.`);
    }
  }
}

/** The likeliest of `known` for a mistyped name, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const [nearest] = known
    .map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= Math.min(2, name.length / 2))
    .sort((a, b) => a.edits - b.edits);
  if (nearest) return `Did you mean "${nearest.candidate}"?`;
  return known.length > 0 ? `Choose from: ${known.slice(0, 30).join(", ")}${known.length > 30 ? ", …" : "."}` : "";
}

function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}
