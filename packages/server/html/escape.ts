const SPECIAL = /[&<>"']/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Makes text safe in an element or in a quoted attribute. */
export function escapeHtml(text: string): string {
  // Most text has nothing to escape, and testing is much cheaper than replacing.
  return SPECIAL.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character]!) : text;
}

/** Makes what is already HTML safe in a double-quoted attribute, and keeps its entities. */
export function escapeQuotes(html: string): string {
  return html.replaceAll('"', "&quot;");
}
