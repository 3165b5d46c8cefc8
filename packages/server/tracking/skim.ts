import { JS_PLACEHOLDER } from "../../protocol/names.js";
import type { Survey } from "./survey.js";

const STRIDE = 256;
const TAIL = new RegExp(`(<!--${JS_PLACEHOLDER}-->\\s*)?</body>\\s*(?:</html>\\s*)?$`, "i");

/**
 * Surveys HTML whose roots are already known. Parsing costs more than rendering does, so this reads the head and the
 * last tags, and what lies between only if a plain search finds anything there that could matter.
 */
export function skim(survey: Survey, html: string, isDocument: boolean | undefined, libraries: () => string[]): void {
  if (isDocument === false) return;
  let read = 0;
  while (survey.headEnd === undefined && read < html.length) survey.scanner.write(html.slice(read, (read += STRIDE)));

  const tailFrom = Math.max(read, html.length - STRIDE);
  const wantsTags = isDocument ?? survey.isDocument;
  const tail = wantsTags ? TAIL.exec(html.slice(tailFrom)) : undefined;
  const tailStart = tail ? tailFrom + tail.index : html.length;
  // A query may be written with entities.
  const needles = wantsTags
    ? ["components:", "runtime.", ...libraries().map((url) => url.split(/[?&']/)[0]!)]
    : ["components:"];
  const isBetween = (needle: string): boolean => {
    const index = html.indexOf(needle, survey.scanner.reported);
    return index >= 0 && index < tailStart;
  };
  if (tail === null || needles.some(isBetween) || (wantsTags && !survey.hasHeadOrBody))
    return survey.scanner.write(html.slice(read));
  if (!tail) return;

  const [, placeholder = ""] = tail;
  if (placeholder) survey.placeholders.js ??= { start: tailStart, end: tailStart + placeholder.trimEnd().length };
  survey.bodyEnd ??= tailStart + placeholder.length;
}
