import { STYLE_ATTRIBUTE } from "../../protocol/names.js";

/** Sets the CSS variables of a root that may have no `style` attribute. A CSP allows it through the CSSOM. */
export function applyStyleVariables(root: HTMLElement, observer: MutationObserver): void {
  const variables = JSON.parse(root.getAttribute(STYLE_ATTRIBUTE)!) as Record<string, string> | null;
  for (const name in variables) {
    if (name.startsWith("--") && ![...root.style].includes(name)) root.style.setProperty(name, variables[name]!);
    // A morph, or htmx's settling, resets `style` to what the server sent.
    observer.observe(root, { attributeFilter: ["style"] });
  }
}
