const SPECIAL = /[&<>"']/;
const ENTITIES = Array.from({ length: 63 }, (_, code) => {
  return { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" }[String.fromCharCode(code)];
});

/** Makes text safe in an element or in a quoted attribute. */
export function escapeHtml(text: string): string {
  // Most text has nothing to escape. For the rest, a loop is several times faster than `replace`.
  if (!SPECIAL.test(text)) return text;
  let result = "";
  let from = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const entity = code < ENTITIES.length && ENTITIES[code];
    if (!entity) continue;
    result += text.slice(from, index) + entity;
    from = index + 1;
  }
  return result + text.slice(from);
}

/** An attribute with the space before it. An empty one stands bare. */
export function attributeText(name: string, value: string): string {
  return value ? ` ${name}="${escapeHtml(value)}"` : ` ${name}`;
}

/** Makes what is already HTML safe in a double-quoted attribute, and keeps its entities. */
export function escapeQuotes(html: string): string {
  return html.replaceAll('"', "&quot;");
}
