import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { track, type Task } from "../activity.js";
import { keyOf, type Asset } from "./asset.js";
import { isKept, keep, release } from "./cascade.js";
import { download } from "./downloads.js";
import { createTag, outcome, seen } from "./tags.js";

/** The tag of each stylesheet, by URL. */
export const sheets = new Map<string, HTMLElement>();

/** `text` is the stylesheet itself, where a batch has brought it. */
export function loadStylesheet(asset: Asset, rank: string, text?: string): Task {
  const put = (tag: HTMLElement): void => {
    dropStylesheet(asset.url);
    sheets.set(asset.url, tag);
    keep(tag, rank);
  };

  const task = download(keyOf(asset), asset.url, (url) => {
    if (text) {
      const style = createTag("style", {});
      style.textContent = text;
      put(style);
      // It has no sheet if a CSP has blocked it.
      if (style.sheet) return;
    }
    const link = createTag("link", asset.attributes);
    link.rel = "stylesheet";
    link.href = url;
    put(link);
    return outcome(link);
  });

  const found = sheets.get(asset.url);
  if (found && !isKept(found)) {
    if (found.matches(`body [${ASSET_ATTRIBUTE}]`)) {
      // A streamed document has it out of order. A link that moves stops applying for a moment, so a copy moves first.
      const copy = found.cloneNode(true) as HTMLElement;
      seen.add(copy);
      sheets.set(asset.url, copy);
      keep(copy, rank);
      void track(Promise.all([task, outcome(copy)]).then(() => found.remove()));
    } else {
      keep(found, rank);
    }
  }
  return task;
}

export function dropStylesheet(url: string): void {
  const tag = sheets.get(url);
  if (tag) release(tag);
}
