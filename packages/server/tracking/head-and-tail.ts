import { JS_PLACEHOLDER } from "../../protocol/names.js";
import type { Text } from "../html/chunks.js";
import type { PageReader } from "./page-reader.js";

const STRIDE = 256;
/** How both placeholders begin. */
const PLACEHOLDERS = "components:";
const TAIL = new RegExp(`(<!--${JS_PLACEHOLDER}-->\\s*)?</body>\\s*(?:</html>\\s*)?$`, "i");

/**
 * Reads HTML whose roots are already known. Parsing costs more than rendering does, so this reads the head and the
 * last tags, and what lies between only if a plain search finds anything there that could matter.
 */
export function readHeadAndTail(
  reader: PageReader,
  html: Text,
  isDocument: boolean | undefined,
  libraries: () => string[],
): void {
  if (isDocument === false) return;
  const { scanner } = reader;
  let read = 0;
  const advance = (): void => scanner.write(html.slice(read, (read += STRIDE)));
  while (reader.headEnd === undefined && read < html.length) advance();
  // The body's tag may follow the head's end.
  advance();

  const firstOf = (needle: string): number => {
    const index = html.indexOf(needle, scanner.reported);
    return index < 0 ? Infinity : index;
  };
  if (!(isDocument ?? reader.isDocument)) {
    if (firstOf(PLACEHOLDERS) < Infinity) scanner.write(html.slice(read));
    return;
  }

  const tail = scanner.open.has("body") && TAIL.exec(html.slice(Math.max(read, html.length - STRIDE)));
  const tailStart = tail ? html.length - tail[0].length : 0;
  // A query may be written with entities.
  const needles = [PLACEHOLDERS, "runtime.", ...libraries().map((url) => url.split(/[?&']/)[0]!)];
  if (!tail || needles.some((needle) => firstOf(needle) < tailStart)) return scanner.write(html.slice(read));

  const [, placeholder = ""] = tail;
  if (placeholder) reader.placeholders.js ??= { start: tailStart, end: tailStart + placeholder.trimEnd().length };
  reader.bodyEnd ??= tailStart + placeholder.length;
}
