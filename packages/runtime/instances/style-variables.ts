import { STYLE_ATTRIBUTE } from "../../protocol/names.js";
import { unshadowed } from "../page/dom.js";
import { observeStyle } from "../page/mutations.js";

/** Sets the CSS variables of a root that may have no `style` attribute. A CSP allows it through the CSSOM. */
export function applyStyleVariables(element: HTMLElement): void {
  const json = unshadowed(element).getAttribute(STYLE_ATTRIBUTE);
  if (!json) return;
  const { style } = unshadowed(element);
  const variables = JSON.parse(json) as Record<string, string>;
  for (const name in variables) {
    if (name.startsWith("--") && ![...style].includes(name)) style.setProperty(name, variables[name]!);
  }
  // A morph, or htmx's settling, resets `style` to what the server sent.
  observeStyle(element);
}
