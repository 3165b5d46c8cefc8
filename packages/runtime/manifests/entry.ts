import type { Manifest, ManifestEntry } from "../../protocol/manifest.js";
import { toAsset, type Asset, type AssetType } from "../assets/asset.js";

/** A manifest's entry, with its gaps filled and its URLs resolved. */
export interface Entry extends ManifestEntry {
  /** `<name>.<version>`, as in the URLs of its code. */
  id: string;
  requires: string[];
  /** Its stylesheets, then its scripts. */
  assets: Asset[];
}

/** Throws on a damaged manifest, before any of it is acted on. */
export function readEntries(manifest: Manifest, base?: string): Entry[] {
  return manifest.map((entry) => {
    const id = `${entry.name}.${entry.version}`;
    const assets = (["css", "js"] as AssetType[]).flatMap((kind) =>
      (entry[kind] ?? []).map((declared) => {
        const asset = toAsset(kind, declared, base);
        if (asset.resource.url.endsWith(`/code/${id}.${kind}`)) asset.owner = id;
        return asset;
      }),
    );
    return { ...entry, id, assets, requires: (entry.requires ?? []).map(String) };
  });
}
