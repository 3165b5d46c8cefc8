import { TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { attributeText } from "./escape.js";
import { Scanner, type StartTag } from "./scanner.js";

/** Finds text that may hold the marks of a root. */
export const MARKS = new RegExp(TOKENS_ATTRIBUTE, "i");

/** Whether a root's marks may have to be merged with its attribute of this name. */
export function mayClashWithMarks(name: string): boolean {
  return name === "style" || name.startsWith(TOKENS_ATTRIBUTE);
}

/** The first start tag in `html`. */
export function readStartTag(html: string): StartTag | undefined {
  let first: StartTag | undefined;
  new Scanner({ startTag: (tag) => (first ??= tag) }).write(html);
  return first;
}

/** Where a tag's attributes end, ahead of its `>` or `/>`. */
export function attributesEnd(tag: StartTag): number {
  return tag.attributes.at(-1)?.end ?? tag.nameEnd;
}

/** What a tag's attributes need ahead of more. After `name=` with no value, the next would become its value. */
export function closingOf(html: string, tag: StartTag): string {
  const last = tag.attributes.at(-1);
  return last?.value === "" && last.end > last.nameEnd && !/["']/.test(html[last.end - 1]!) ? '""' : "";
}

/** Finished HTML with each root's start tag changed. `mark` is given it, and gives it, without its closing `>`. */
export function markRoots(html: string, mark: (startTag: string) => string): string {
  const tags: StartTag[] = [];
  const scanner = new Scanner({ startTag: (tag) => tags.push(tag) });
  scanner.write(html);
  const lateRoots = new Set(scanner.lateRoots);
  let result = "";
  let position = 0;
  for (const tag of tags.filter(({ isRoot, start }) => isRoot || lateRoots.has(start))) {
    result += html.slice(position, tag.start) + mark(html.slice(tag.start, attributesEnd(tag)) + closingOf(html, tag));
    position = attributesEnd(tag);
  }
  return result + html.slice(position);
}

/**
 * The text of `tag` with attributes set, or removed by `undefined`. The others stay as they were written.
 * `source` is the tag's own text.
 */
export function setAttributes(source: string, tag: StartTag, changes: ReadonlyMap<string, string | undefined>): string {
  const slice = (start: number, end: number): string => source.slice(start - tag.start, end - tag.start);
  let result = slice(tag.start, tag.nameEnd);
  for (const { name, start, end, value } of tag.attributes) {
    if (changes.has(name)) continue;
    const text = slice(start, end);
    result += ` ${text}${value === "" && /=\s*$/.test(text) ? '""' : ""}`;
  }
  for (const [name, value] of changes) {
    if (value !== undefined) result += attributeText(name, value);
  }
  // After an unquoted value, a slash needs a space before it.
  return result + (slice(attributesEnd(tag), tag.end).endsWith("/>") ? " />" : ">");
}
