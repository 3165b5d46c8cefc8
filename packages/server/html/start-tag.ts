import { attributeText } from "./escape.js";
import { Scanner, type StartTag } from "./scanner.js";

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
