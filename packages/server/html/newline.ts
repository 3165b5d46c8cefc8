import { LazyNode, OPENING } from "./node.js";

/**
 * What goes between the start tag of a `<pre>` or a `<textarea>` and its content. Browsers drop a newline there, so
 * content that may begin with one gets another to drop.
 */
export function newlineBefore(content: unknown): string {
  return /^[\n\r]/.test(openingOf(content)) ? "\n" : "";
}

/** What cannot be known before it renders counts as a newline. */
function openingOf(content: unknown): string {
  if (typeof content === "string" || typeof content === "number" || typeof content === "bigint") return String(content);
  if (typeof content !== "object" || content === null) return "";
  if (!Array.isArray(content)) return (content instanceof LazyNode && content[OPENING]?.()) || "\n";
  for (const item of content) {
    const opening = openingOf(item);
    if (opening) return opening;
  }
  return "";
}
