import { describe } from "../input/describe.js";
import { isFields } from "../input/options.js";
import type { Variables } from "./internals.js";
import { fromTemplate, isNode, noteOrigin } from "./values.js";

/** Visits a tag's keywords in source order, with each spread opened. */
export function eachKeyword(list: readonly unknown[], visit: (key: string, value: unknown) => void): void {
  for (let index = 0; index < list.length; index += 2) {
    const key = list[index] as string | null;
    const value = fromTemplate(list[index + 1]);
    if (key !== null) visit(key, value);
    else for (const [name, item] of Object.entries(spreadable(value))) visit(name, fromTemplate(item));
  }
}

function spreadable(value: unknown): Variables {
  if (isFields(value) && !isNode(value)) return value;
  throw new TypeError(`"..." spreads an object, but got ${isNode(value) ? "HTML" : describe(value)}.`);
}

/** Gathers keywords into an object, in which `box:id=1` becomes `box: { id: 1 }`. A later one wins. */
export class Keywords {
  readonly #values: Variables = {};
  #groups: Map<string, Variables> | undefined;

  get values(): Variables {
    this.#groups?.forEach(noteOrigin);
    return this.#values;
  }

  add(key: string, value: unknown): void {
    const colon = key.indexOf(":");
    if (colon <= 0) {
      if (this.#groups?.has(key)) throw givenBothWays(key);
      return define(this.#values, key, value);
    }
    const name = key.slice(0, colon);
    if (colon === key.length - 1) throw new Error(`"${key}" has no key after its colon. Write ${key}key=value.`);
    let group = this.#groups?.get(name);
    if (!group) {
      if (Object.hasOwn(this.#values, name)) throw givenBothWays(name);
      (this.#groups ??= new Map()).set(name, (group = {}));
      define(this.#values, name, group);
    }
    define(group, key.slice(colon + 1), value);
  }
}

/** Takes a keyword out of the list, if the tag has it written out. One that a spread brings is left there. */
export function takeWritten(list: unknown[], key: string): unknown {
  for (let index = 0; index < list.length; index += 2) {
    if (list[index] === key) return fromTemplate(list.splice(index, 2)[1]);
  }
  return undefined;
}

export function keywordsOf(list: readonly unknown[]): Variables {
  const keywords = new Keywords();
  eachKeyword(list, (key, value) => keywords.add(key, value));
  return keywords.values;
}

/** A key may come from a user, and assigning to `__proto__` would set the prototype. */
export function define(target: Variables, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

function givenBothWays(name: string): Error {
  return new Error(`"${name}" is given both whole, as ${name}=, and in parts, as ${name}:key=. Use one or the other.`);
}
