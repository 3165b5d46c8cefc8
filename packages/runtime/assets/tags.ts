import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { nonce } from "../settings.js";

type Policy = Record<"createHTML" | "createScriptURL", (text: string) => string>;
declare const self: { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };

/** The tags that need no more looking at: our own, and those of the page that we have met. */
export const seen = new WeakSet<Element>();

let policy: Policy | undefined;
let unparsable: unknown;

export function trusted(kind: keyof Policy, text: string): string {
  policy ??= self.trustedTypes?.createPolicy("tagalong", { createHTML: String, createScriptURL: String });
  return policy?.[kind](text) ?? text;
}

/** Makes a tag with the page's nonce. The caller sets the URL that it has checked, so no attribute may. */
export function createTag<Name extends "script" | "link" | "style">(
  name: Name,
  attributes: Record<string, string | undefined>,
): HTMLElementTagNameMap[Name] {
  const tag = document.createElement(name);
  // With the mark, a copy that comes back in a history snapshot is cancelled like any tag of the server's.
  for (const [key, value] of Object.entries({ ...attributes, [ASSET_ATTRIBUTE]: "" })) {
    if (value != null && !/^(on|src$|href$)/i.test(key)) tag.setAttribute(key, value);
  }
  if (nonce) tag.nonce = nonce;
  seen.add(tag);
  return tag;
}

/** Resolves once a script has run or a stylesheet applies. */
export function outcome(tag: Element): Promise<void> {
  return new Promise((resolve, reject: () => void) => {
    tag.addEventListener("load", () => (unparsable === tag ? reject() : resolve()));
    tag.addEventListener("error", reject);
    if ((tag as HTMLScriptElement).noModule) resolve();
  });
}

/** An error page that is served as a script still fires `load`. Only its syntax error gives it away. */
export function watchSyntaxErrors(): void {
  addEventListener("error", (event) => {
    if (event.error instanceof SyntaxError) unparsable = document.currentScript;
  });
}
