import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { nextEvent, parsing, sleep } from "../activity.js";
import { nonce, resolve, timeout } from "../settings.js";
import { keyOf, type AssetType } from "./asset.js";
import { restore } from "./cascade.js";
import { foreign, isKnown, loaded } from "./downloads.js";
import { sheets } from "./stylesheets.js";
import { outcome, seen } from "./tags.js";

/** Any script, link or style. What a tag lacks reads as undefined. */
export type Tag = HTMLScriptElement & { href?: string };

/** The URLs of the first page's own tags, as opposed to injected ones, which lack its nonce. */
export const vouched = new Set<string>();

/** Whether a script of the first page has missed its turn. The rest must then wait for the manifest to order them. */
let outOfStep = false;

/** Takes note of a tag that someone else put in the page. A `past` one was there before the runtime. */
export function meetTag(tag: Tag, past?: boolean): void {
  if (seen.has(tag)) return restore(tag);
  seen.add(tag);

  const mark = tag.getAttribute(ASSET_ATTRIBUTE);
  const isScript = tag.localName === "script";
  const source = tag.src || tag.href;
  const asset = { type: (isScript ? "js" : "css") as AssetType, url: source || resolve(mark ?? "") };
  const key = keyOf(asset);

  if (mark != null && !past) {
    if (!parsing) return cancel(tag);
    if (isScript && (outOfStep || isKnown(asset))) {
      outOfStep ||= !loaded.has(key);
      return cancel(tag);
    }
  }
  if (isKnown(asset) || (isScript && !/^(module)?$|script/.test(tag.type))) return;
  if (parsing && tag.nonce === nonce) vouched.add(asset.url);
  if (!isScript) sheets.set(asset.url, tag);

  const mayBePending = tag.async || tag.defer || tag.type === "module";
  if (!source || (past && (!mayBePending || document.readyState === "complete"))) return void loaded.add(key);

  const ends = [outcome(tag).then(() => loaded.add(key))] as Promise<unknown>[];
  // It may have run before we could listen, which only the page's own events can tell.
  if (past) ends.push(nextEvent(window, "load"), nextEvent(window, tag.async ? "load" : "DOMContentLoaded"));
  // A script from innerHTML never loads and never says so. Only one from createElement is async without the attribute.
  if (!parsing && tag.async === tag.hasAttribute("async"))
    ends.push(sleep(timeout).then(() => Promise.reject(Error())));

  const end = Promise.race(ends);
  foreign.set(key, end);
  end.catch(() => (outOfStep ||= isScript && mark != null));
}

/** A script does not run once it is in another document. Turbo and htmx wait for its `load` before they swap. */
function cancel(tag: Element): void {
  new Document().adoptNode(tag).dispatchEvent(new Event("load"));
}
