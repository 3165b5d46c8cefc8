import type { State, Wait } from "../page/wait.js";
import { keep, ranks } from "./cascade.js";
import { codeOf } from "./codes.js";
import { download } from "./download.js";
import type { Asset } from "./resource.js";
import { createTag, outcome, type Tag } from "./tags.js";

/** Says how far a stylesheet has come, and sets it going if need be. */
export function needStylesheet(asset: Asset, wait: Wait): State {
  const { resource, attrs, rank } = asset;
  const put = (tag: Tag): Tag & HTMLLinkElement => {
    keep(resource, rank, tag);
    return tag as Tag & HTMLLinkElement;
  };
  // The page may have a tag of its own for it.
  if (!ranks.has(resource)) keep(resource, rank);

  return download(resource, wait, async () => {
    const text = codeOf(asset)?.css;
    // A style has no sheet if a CSP has blocked it.
    if (text && put(createTag("style", {}, { textContent: text })).sheet) {
      resource.state = "done";
      return;
    }
    // WebKit draws no new element while a stylesheet that would apply is on its way. But Firefox would load those that
    // do not apply one by one.
    const media = attrs.media ?? "";
    const whileLoading = navigator.vendor.includes("Apple") ? "not all" : media;
    const link = put(createTag("link", attrs, { rel: "stylesheet", href: resource.url, media: whileLoading }));
    await outcome(link);
    link.media = media;
    // That makes WebKit load it again, which takes time if it was not cacheable.
    if (!link.sheet) await outcome(link);
  });
}
