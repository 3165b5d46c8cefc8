import { randomInt } from "node:crypto";
import { raw, type HtmlNode } from "../server/index.js";

// A marker is a secret, which nobody's text can hold, and then a seal. The secret's digits outlast escaping and most
// filters, while the seal's tag and mixed case do not. So a marker that was tampered with is noticed.
const SECRET = `${randomInt(1e11, 1e12)}${randomInt(1e11, 1e12)}`;
const SEAL = /<i>Aa\d+\.\d+;/y;

let count = 0;

/** Nunjucks' output is a string. So a node stands in it as a marker, and takes its place when the output is whole. */
export class Markers {
  /** Taken with the first marker, as many runs make none. */
  #id: number | undefined;
  readonly #nodes: HtmlNode[] = [];

  /** `outer` holds those of the template around, whose output can arrive here in a variable. */
  constructor(private readonly outer: Markers | undefined) {}

  mark(node: HtmlNode): string {
    return `${SECRET}<i>Aa${(this.#id ??= count++)}.${this.#nodes.push(node) - 1};`;
  }

  resolve(output: string): HtmlNode {
    let next = output.indexOf(SECRET);
    if (next < 0) return raw(output);
    const pieces: (string | HtmlNode)[] = [];
    let from = 0;
    for (; next >= 0; next = output.indexOf(SECRET, from)) {
      const seal = (SEAL.lastIndex = next + SECRET.length);
      const at = seal + "<i>Aa".length;
      const node = SEAL.test(output) && this.#find(numberAt(output, at), numberAt(output, output.indexOf(".", at) + 1));
      if (!node) throw tampered();
      pieces.push(output.slice(from, next), node);
      from = SEAL.lastIndex;
    }
    pieces.push(output.slice(from));
    return raw(pieces);
  }

  #find(id: number, index: number): HtmlNode | undefined {
    return id === this.#id ? this.#nodes[index] : this.outer && this.outer.#find(id, index);
  }
}

/** Reads digits where they are, which is quicker than cutting them out. */
function numberAt(text: string, start: number): number {
  let number = 0;
  for (let at = start, digit; (digit = text.charCodeAt(at) - 48) >= 0 && digit <= 9; at++) number = number * 10 + digit;
  return number;
}

export function hasMarker(text: string): boolean {
  return text.length > SECRET.length && text.includes(SECRET);
}

function tampered(): Error {
  return new Error(
    "the output of an include, a block or super() was escaped, filtered or kept before the components and slots in " +
      "it had rendered. Print it unchanged, with | safe if it is from a set block, or put the include in a macro.",
  );
}
