import { STYLE_ATTRIBUTE } from "../../protocol/names.js";

const applied = new WeakMap<Element, string>();

/** Sets the CSS variables of a root that may have no `style` attribute. A CSP allows it through the CSSOM. */
export function applyStyleVariables(root: HTMLElement): void {
  const json = root.getAttribute(STYLE_ATTRIBUTE);
  if (!json) return;
  const before = applied.get(root);
  // A morph, or htmx's settling, resets `style` to what the server sent.
  if (!before) new MutationObserver(() => applyStyleVariables(root)).observe(root, { attributeFilter: ["style"] });
  applied.set(root, json);

  for (const [name, value] of Object.entries(JSON.parse(json) as Record<string, string>)) {
    const isSet = before === json && [...root.style].includes(name);
    if (name.startsWith("--") && !isSet) root.style.setProperty(name, value);
  }
}
