import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { parsing } from "../page.js";
import { nonce, timeout } from "../settings.js";
import { toResource, type Resource } from "./asset.js";
import { follow, isUnderWay } from "./downloads.js";
import { outcome, seen } from "./tags.js";

/** Any script, link or style. What a tag lacks reads as undefined. */
export type Tag = HTMLScriptElement & { href?: string };

/** These stylesheets are out of order. They serve until ours apply. */
const STAND_IN = '[href*="/batch/"],body link';

/** Takes note of a tag that someone else put in the page. A `past` one was there before the runtime. */
export function meetTag(tag: Tag, past?: boolean): void {
  if (seen.has(tag)) return;
  seen.add(tag);

  const mark = tag.getAttribute(ASSET_ATTRIBUTE);
  const isScript = tag.matches("script");
  const resource = toResource(isScript ? "js" : "css", tag.src || tag.href || mark!);
  resource.vouched ||= parsing && tag.nonce === nonce;

  if (mark !== null && parsing && tag.matches(STAND_IN)) return;
  if (mark !== null && (!parsing || isUnderWay(resource))) {
    // A script does not run once it is in another document. Turbo and htmx wait for its `load` before they swap.
    new Document().adoptNode(tag).dispatchEvent(new Event("load"));
  } else if (!isUnderWay(resource)) {
    if (!isScript) resource.tag = tag;
    const mayBePending = (tag.async || tag.defer || tag.type === "module") && document.readyState !== "complete";
    if (mark || (past && !mayBePending)) resource.loaded = true;
    else void follow(resource, watch(tag, resource, past));
  }
}

function watch(tag: Tag, resource: Resource, past?: boolean): Promise<unknown> {
  return new Promise((resolve, reject) => {
    outcome(tag).then(() => resolve((resource.loaded = true)), reject);
    // It may have run before we could listen, which only the page's own event can tell.
    if (past) addEventListener("load", resolve);
    // A script from innerHTML never loads and never says so, and Firefox has no way to tell it from a live one.
    if (!parsing && tag.src) setTimeout(reject, timeout);
  });
}
