import type { Text } from "../html/chunks.js";
import type { Range } from "../html/scanner.js";

export interface Edit extends Range {
  text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Edits at one offset keep their order, insertions first. `html` begins at offset `base`. */
export function applyEdits(html: Text, edits: readonly Edit[], base = 0): string {
  let result = "";
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += html.slice(position, start - base) + text;
    position = Math.max(position, end - base);
  }
  return result + html.slice(position);
}
