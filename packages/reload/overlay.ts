const STYLE = `all: initial; display: block; position: fixed; inset: 0; z-index: 2147483647; overflow: auto; padding: 2rem;
  background: #1c1917; color: #fecaca; font: 14px/1.5 ui-monospace, monospace; white-space: pre-wrap`;

let overlay: HTMLElement | undefined;

/** Covers the page with the messages, or uncovers it if there are none. */
export function showErrors(errors: string[]): void {
  const text = errors.join("\n\n");
  if (overlay?.isConnected && overlay.textContent === text) return;
  overlay?.remove();
  if (!text) return;

  overlay = Object.assign(document.createElement("tagalong-error"), { textContent: text, role: "alert" });
  // Unlike a style attribute, this is allowed under any CSP.
  overlay.style.cssText = STYLE;
  // Outside the body, which swaps replace. As a popover it is above dialogs, and leaves the focus where it is.
  document.documentElement.append(overlay);
  overlay.popover = "manual";
  overlay.showPopover?.();
}
