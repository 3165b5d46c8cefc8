import type { Manifest } from "../../protocol/manifest.js";
import { toAsset, type Asset, type AssetType } from "../assets/asset.js";

/** A manifest's entry, with its gaps filled and its URLs resolved. */
export interface Entry {
  /** Empty for a plain list. */
  name: string;
  version: string;
  /** `<name>.<version>`, as in the URLs of its code. */
  id: string;
  depth: number;
  requires: string[];
  batch: number;
  css: Asset[];
  js: Asset[];
}

/** Throws on a damaged manifest, before any of it is acted on. */
export function readEntries(manifest: Manifest, base?: string): Entry[] {
  return manifest.map(({ name = "", version = "", depth = 0, requires = [], batch = 0, ...lists }) => {
    const id = `${name}.${version}`;
    const read = (type: AssetType): Asset[] =>
      (lists[type] ?? []).map((declared) => {
        const asset = toAsset(type, declared, base);
        asset.own = asset.url.endsWith(`/code/${id}.${type}`);
        return asset;
      });
    return { name, version, id, depth, requires: requires.map(String), batch, css: read("css"), js: read("js") };
  });
}
