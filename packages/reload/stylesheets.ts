import { ASSET_ATTRIBUTE } from "../protocol/names.js";
import type { StylesheetChange } from "../protocol/reload.js";

type Tag = HTMLLinkElement | HTMLStyleElement;

/** The tags that have been turned off, with the `media` that they had. */
const retired = new WeakMap<Tag, string>();
const ours = new WeakSet<Tag>();

/** Puts a stylesheet's new version where the old one stands, with no unstyled frame. False if that takes a reload. */
export async function replaceStylesheet({ from, to, wasEmpty }: StylesheetChange, nonce: string): Promise<boolean> {
  const all = tagsOf(from);
  const current = tagsOf(to ? [to] : []).find((tag) => !retired.has(tag));
  const [first] = all;
  if (!first) return Boolean(current) || !wasEmpty;

  if (to && !current) {
    const media = retired.get(first) ?? first.media;
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: to, media, nonce });
    // htmx's head extensions would remove it.
    link.setAttribute("hx-preserve", "true");
    ours.add(link);
    first.after(link);
    const hasLoaded = await new Promise((resolve) => {
      link.onload = () => resolve(true);
      link.onerror = () => resolve(false);
    });
    // A later save has overtaken it, and the next answer will tell of that. A broken import leaves the rest in force.
    if (!hasLoaded && !hasRules(link)) {
      retire(link);
      return true;
    }
  }
  for (const tag of all) if (tag !== current) retire(tag);
  return true;
}

/** The runtime would put back a tag of its own that was removed, and it marks the stylesheet's place. */
function retire(tag: Tag): void {
  if (!retired.has(tag)) retired.set(tag, tag.media);
  tag.media = "not all";
  if (ours.has(tag)) tag.remove();
}

function hasRules({ sheet }: Tag): boolean {
  try {
    return Boolean(sheet?.cssRules.length);
  } catch {
    return false;
  }
}

function tagsOf(urls: string[]): Tag[] {
  const resolve = (url: string): string => new URL(url, document.baseURI).href;
  const wanted = new Set(urls.map(resolve));
  return [...document.querySelectorAll<Tag>(`link[rel=stylesheet], style[${ASSET_ATTRIBUTE}]`)].filter((tag) =>
    wanted.has("href" in tag ? tag.href : resolve(tag.getAttribute(ASSET_ATTRIBUTE)!)),
  );
}
