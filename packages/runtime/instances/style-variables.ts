import { STYLE_ATTRIBUTE } from "../../protocol/names.js";

let observer: MutationObserver;

/** Sets the CSS variables of a root that may have no `style` attribute. A CSP allows it through the CSSOM. */
export function applyStyleVariables(root: HTMLElement): void {
  const json = root.getAttribute(STYLE_ATTRIBUTE);
  if (!json) return;
  for (const [name, value] of Object.entries(JSON.parse(json) as Record<string, string>)) {
    if (name.startsWith("--") && ![...root.style].includes(name)) root.style.setProperty(name, value);
  }
  // A morph, or htmx's settling, resets `style` to what the server sent.
  observer ??= new MutationObserver((records) => {
    for (const { target } of records) applyStyleVariables(target as HTMLElement);
  });
  observer.observe(root, { attributeFilter: ["style"] });
}
