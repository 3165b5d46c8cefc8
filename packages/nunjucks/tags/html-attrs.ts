import { attrs, type Attributes } from "../../server/index.js";
import type { Call } from "../call.js";
import { eachKeyword, Keywords } from "../keywords.js";

export function htmlAttrsTag(call: Call): string {
  const given = new Keywords();
  const append = new Map<string, unknown[]>();
  eachKeyword(call.keywords, (key, value) => {
    // Any other colon is part of an attribute's name, as in x-on:click.
    if (/^(?:attrs|defaults)(?::|$)/.test(key)) given.add(key, value);
    else append.set(key, (append.get(key) ?? []).concat(value));
  });
  const { attrs: values, defaults } = given.values as Record<string, Attributes | undefined>;
  return String(attrs(values, { defaults, append: Object.fromEntries(append) }));
}
