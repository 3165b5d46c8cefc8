import { page } from "../page/dom.js";
import { now } from "../page/wait.js";
import type { Asset, Resource } from "./resource.js";
import { createTag, outcome, type Tag } from "./tags.js";

const preloads = new Map<Resource, { link: Tag; isThere: Promise<boolean> }>();
const failed = new Set<Resource>();

/**
 * Downloads an asset, and neither runs nor applies it. Resolves to whether it came. A `modulepreload` would not do:
 * Firefox remembers a module that failed, and may refuse an import map once one has been asked for.
 */
export function preload(asset: Asset, fetchPriority = "auto"): Promise<boolean> {
  const { type, resource } = asset;
  if (!preloads.has(resource)) {
    // Firefox also remembers a preload that failed. A fragment makes it new, and leaves the request the same.
    const href = failed.has(resource) ? `${resource.url}#${now()}` : resource.url;
    const link = addLink(asset, { rel: "preload", as: type === "js" ? "script" : "style", href, fetchPriority });
    const isThere = outcome(link).then(
      () => true,
      () => forgetFailure(asset),
    );
    preloads.set(resource, { link, isThere });
  }
  return preloads.get(resource)!.isThere;
}

/** Firefox drops a preload along with its link, so that stays until it has been used. */
export function forgetPreload(resource: Resource): void {
  preloads.get(resource)?.link.remove();
  preloads.delete(resource);
}

async function forgetFailure(asset: Asset): Promise<false> {
  const { attrs, resource } = asset;
  failed.add(resource);
  // The other browsers keep the failure for the next real request, whatever its fragment. This one uses it up.
  if (attrs.type === "module" && navigator.vendor) {
    const link = addLink(asset, { rel: "modulepreload", href: `${resource.url}#${now()}` });
    await Promise.allSettled([outcome(link)]);
    link.remove();
  }
  forgetPreload(resource);
  return false;
}

function addLink({ attrs }: Asset, properties: object): Tag {
  const given = attrs.type === "module" ? { crossorigin: "", ...attrs } : attrs;
  // In the head, a merge of heads would remove it, and it would never say how it ended.
  return page.documentElement.appendChild(createTag("link", given, { type: "", id: "", media: "", ...properties }));
}
