import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { page } from "../page/dom.js";
import { nonce } from "../page/settings.js";

type Policy = Record<"createHTML" | "createScriptURL", (text: string) => string>;
declare const self: { trustedTypes?: { createPolicy?(name: string, rules: Policy): Policy } };

/** Any script, link or style. What a tag lacks reads as undefined. */
export type Tag = HTMLScriptElement & Partial<Pick<HTMLLinkElement, "href" | "disabled">>;

const LOADED_TYPE = /^(|module|text\/css|(text|application)\/(x-)?(java|ecma)script)$/i;

/** The tags that need no more looking at: our own, and those of the page that we have met. */
export const seen = new WeakSet<Element>();

export let policy: Policy = { createHTML: String, createScriptURL: String };
let unparsable: unknown;

export function prepareTags(): void {
  policy = self.trustedTypes?.createPolicy?.("tagalong", policy) ?? policy;
  // An error page that is served as a script still fires `load`. Only its syntax error gives it away.
  addEventListener("error", (event) => {
    if (event.error instanceof SyntaxError) unparsable = page.currentScript;
  });
}

/** Makes a tag with the page's nonce. Its URL is the one that was checked, so it is among the `properties`. */
export function createTag(name: string, attrs: Record<string, string>, properties: object): Tag {
  const tag = page.createElement(name) as Tag;
  for (const key in attrs) if (!/^(on|src$)/i.test(key)) tag.setAttribute(key, attrs[key]!);
  // With the mark, a copy that comes back in a history snapshot is cancelled like any tag of the server's.
  tag.setAttribute(ASSET_ATTRIBUTE, "");
  seen.add(tag);
  return Object.assign(tag, { nonce }, properties);
}

/** Whether the browser loads nothing for a tag, as for the scripts that a consent tool holds back. */
export function isPassedOver(tag: Tag): boolean {
  return tag.noModule || tag.disabled || !LOADED_TYPE.test(tag.type.trim());
}

/** Resolves once a script has run, a stylesheet applies or a preload is there. */
export function outcome(tag: Tag): Promise<void> {
  return new Promise((resolve, reject) => {
    tag.addEventListener("load", () => (unparsable === tag ? reject : resolve)());
    tag.addEventListener("error", reject);
    if (isPassedOver(tag)) resolve();
  });
}
