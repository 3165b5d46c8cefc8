import { describe } from "../../input/describe.js";
import { anything, checkOptions, isFields } from "../../input/options.js";
import { ruleFor, wholeAttribute } from "./attribute.js";
import { Verbatim, type HtmlNode } from "./node.js";
import { WRITE, type Pending, type Writer } from "./writer.js";

/**
 * Attributes by name.
 *
 * @example
 * const input: Attributes = { type: "search", required: true, "aria-busy": false };
 */
export type Attributes = Readonly<Record<string, unknown>>;

type Input = Attributes | null | undefined;

class AttributeList extends Verbatim {
  constructor(private readonly text: string) {
    super();
  }

  [WRITE](writer: Writer): Pending {
    writer.html += this.text;
    return undefined;
  }
}

/**
 * Attributes for a tag. A value replaces its default, and `append` adds to the winner: with a space, or in `style` a semicolon.
 *
 * @example
 * html`<button ${attrs(props.attrs, { defaults: { type: "button" }, append: { class: "btn" } })}>Save</button>`;
 */
export function attrs(values?: Input, options: { defaults?: Input; append?: Input } = {}): HtmlNode {
  checkOptions("attrs()", options, { defaults: anything, append: anything });
  const merged = new Map(entriesOf(values, "the values"));
  for (const [name, value] of entriesOf(options.defaults, "defaults")) {
    if (merged.get(name) === undefined) merged.set(name, value);
  }
  for (const [name, value] of entriesOf(options.append, "append")) merged.set(name, appended(merged.get(name), value));

  const written = [...merged].map(([name, value]) => wholeAttribute(ruleFor(checkName(name)), value));
  return new AttributeList(written.filter(Boolean).join(" "));
}

function appended(winner: unknown, additions: unknown): unknown {
  const all = [winner, ...(Array.isArray(additions) ? (additions as unknown[]) : [additions])];
  const words = all.filter((value) => value !== null && value !== undefined && typeof value !== "boolean");
  if (words.length > 0) return words.length === 1 ? words[0] : words;
  return all.includes(true) || all.find((value) => value !== undefined);
}

function entriesOf(input: unknown, what: string): [string, unknown][] {
  if (input === null || input === undefined) return [];
  if (isFields(input) && !(WRITE in input)) return Object.entries(input);
  throw new TypeError(`attrs(): ${what} must be a plain object of attributes, but got ${describe(input)}.`);
}

export function checkName(name: string): string {
  if (/^[^\s"'`<>/=\p{Cc}]+$/u.test(name)) return name;
  throw new TypeError(
    `${JSON.stringify(name)} is not an attribute name. A name has no white space, quotes, or any of < > / =.`,
  );
}
