import type { Asset as Declared } from "../../protocol/manifest.js";
import { resolve } from "../settings.js";
import { trusted } from "./tags.js";

export type AssetType = "js" | "css";

export interface Asset {
  type: AssetType;
  /** Absolute. */
  url: string;
  attributes: Record<string, string>;
  /** Whether this is a component's own code, and not a library. */
  own?: boolean;
}

export function toAsset(type: AssetType, declared: Declared, base?: string): Asset {
  const attributes = typeof declared === "string" ? { src: declared } : declared;
  const url = attributes.src ?? attributes.href;
  if (!url) throw new Error("An asset needs a src or href: " + JSON.stringify(declared));
  return { type, url: resolve(url, base), attributes };
}

/** Turns a whole tag into its attributes, and leaves the other forms alone. */
export function readTag(declared: Declared): Declared {
  if (typeof declared !== "string" || !/^\s*</.test(declared)) return declared;
  const template = document.createElement("template");
  template.innerHTML = trusted("createHTML", declared);
  const { attributes } = template.content.firstElementChild!;
  return Object.fromEntries([...attributes].map(({ name, value }) => [name, value]));
}

/** What an asset is known by, whoever loads it. */
export function keyOf(asset: Pick<Asset, "type" | "url">): string {
  return asset.type + asset.url;
}
