import type { Task } from "../activity.js";
import { keyOf, type Asset } from "./asset.js";
import { download, isKnown } from "./downloads.js";
import { createTag, outcome, trusted } from "./tags.js";

const preloaded = new Set<string>();

export function loadScript(asset: Asset): Task {
  return download(keyOf(asset), asset.url, (url) => insertScript(url, asset.attributes));
}

export async function loadInOrder(assets: Asset[]): Promise<void> {
  for (const asset of assets) await loadScript(asset);
}

export function insertScript(url: string, attributes: Asset["attributes"]): Promise<void> {
  const tag = createTag("script", attributes);
  tag.src = trusted("createScriptURL", url);
  document.head.append(tag);
  return outcome(tag);
}

/** Starts the download of a script whose turn to run has not come. */
export function preload(asset: Asset): void {
  if (isKnown(asset) || preloaded.has(asset.url)) return;
  preloaded.add(asset.url);
  const { type, integrity, crossorigin, referrerpolicy } = asset.attributes;
  const rel = type === "module" ? "modulepreload" : "preload";
  const tag = createTag("link", { rel, as: "script", integrity, crossorigin, referrerpolicy });
  tag.href = asset.url;
  document.head.append(tag);
}
