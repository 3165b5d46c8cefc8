import { JS_PLACEHOLDER } from "../../protocol/names.js";
import type { Text } from "../html/chunks.js";
import type { PageReader } from "./page-reader.js";

const STRIDE = 256;
/** How both placeholders begin. */
const PLACEHOLDERS = "components:";
/** A first tag after which the HTML can be no document, unless it has a placeholder. */
const FRAGMENT_START = /^[\t\n\f\r ]*<(?!html|head\b|body|script|link|style)[a-z]/i;
const BODY_TAG = /^[^]*?<body[^>]*>/i;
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
  const isFragment = !isDocument && FRAGMENT_START.test(html.slice(0, STRIDE));
  const read = isFragment ? 0 : readHead(reader, html);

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

/** Reads to the end of the head, and the body's tag if that is near. Gives how far that is. */
function readHead(reader: PageReader, html: Text): number {
  const { scanner } = reader;
  let read = 0;
  const advance = (): void => {
    const stride = html.slice(read, read + STRIDE);
    const piece = BODY_TAG.exec(stride)?.[0] ?? stride;
    scanner.write(piece);
    read += piece.length;
  };
  while (reader.headEnd === undefined && read < html.length) advance();
  if (!scanner.open.has("body")) advance();
  return read;
}
