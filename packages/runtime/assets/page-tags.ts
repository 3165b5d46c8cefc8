import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { findAll, page } from "../page/dom.js";
import { isParsing } from "../page/parsing.js";
import { nonce, prefix, timeout } from "../page/settings.js";
import type { State, Wait } from "../page/wait.js";
import { finish, follow } from "./download.js";
import { toResource, type Asset, type Resource } from "./resource.js";
import { isPassedOver, outcome, seen, type Tag } from "./tags.js";

const MARKED = `[${ASSET_ATTRIBUTE}]`;
export const TAG = `script${MARKED},style${MARKED},script[src],link[rel~=stylesheet i]:not([rel~=alternate i])`;

/** The scripts that a swap has added to the head and that have yet to run, each with whether it is deferred. */
const headScripts = new Map<Resource, boolean>();

/** Takes note of a tag that someone else put in the page. A `past` one was there before the runtime. */
export function meetTag(tag: Tag, isPast?: boolean): void {
  const mark = tag.getAttribute(ASSET_ATTRIBUTE);
  const isMarked = mark !== null;
  // A consent tool may yet put a script to work. One in an SVG has no `src`.
  if (seen.has(tag) || !(tag instanceof HTMLElement) || (!isMarked && isPassedOver(tag))) return;
  seen.add(tag);

  const isScript = tag.matches("script");
  const resource = toResource(isScript ? "js" : "css", tag.src || tag.href || mark!);
  const isKnown = resource.state !== "idle";
  const isNewInHead = isScript && !isParsing && tag.parentNode === page.head;
  resource.isVouched ||= isParsing && tag.nonce === nonce;

  if (isMarked && isParsing && isStandIn(tag)) return;
  if (isMarked ? !isParsing || isKnown : isNewInHead && isKnown && resource.isOurs) {
    // A script does not run once it is in another document. Turbo and htmx wait for its `load` before they swap.
    new Document().adoptNode(tag).dispatchEvent(new Event("load"));
  } else if (!isKnown) {
    resource.isOurs = isMarked;
    if (!isScript) resource.tag = tag;
    const isDeferred = tag.defer || tag.type === "module";
    const mayBePending = (tag.async || isDeferred) && page.readyState !== "complete";
    if (mark || (isPast && !mayBePending)) return finish(resource, "done");
    if (isNewInHead && !tag.async) headScripts.set(resource, isDeferred);
    void follow(resource, () => watch(tag, resource, isPast)).then(() => headScripts.delete(resource));
  }
}

/** A swapped document's libraries run after the scripts of its head that would come first on a direct visit. */
export function waitForHead(attrs: Asset["attrs"], wait: Wait): State {
  for (const [resource, isDeferred] of headScripts) {
    if (resource.state !== "loading" || (isDeferred && !("defer" in attrs || attrs.type === "module"))) continue;
    resource.waits.add(wait);
    return "loading";
  }
  return "done";
}

/** For when every stylesheet is in its own place. A streamed document's tags would upset `:first-child` too. */
export function removeStandIns(): void {
  for (const tag of findAll(MARKED) as Tag[]) if (isStandIn(tag) || tag.matches("body *")) tag.remove();
}

/** These stylesheets are out of order. They serve until ours apply. */
function isStandIn(tag: Tag): boolean | undefined {
  return tag.matches("body link") || tag.href?.startsWith(prefix + "batch/");
}

function watch(tag: Tag, resource: Resource, isPast?: boolean): Promise<unknown> {
  return new Promise((resolve, reject) => {
    // It may still come after the time-out.
    outcome(tag).then(() => resolve(finish(resource, "done")), reject);
    // It may have run before we could listen, which only the page's own event can tell.
    if (isPast) addEventListener("load", resolve);
    // A script from innerHTML never loads and never says so, and Firefox has no way to tell it from a live one.
    if (!isParsing && tag.src) setTimeout(reject, timeout);
  });
}
