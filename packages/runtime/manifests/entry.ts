import type { Manifest, ManifestEntry } from "../../protocol/manifest.js";
import { toResource, type Asset } from "../assets/asset.js";
import { COMPONENT, LIBRARY, VARIABLES } from "../assets/cascade.js";

/** A manifest's entry, with its gaps filled and its URLs resolved. */
export interface Entry extends ManifestEntry {
  /** `<name>.<version>`, as in the URLs of its code. */
  id: string;
  requires: string[];
  /** Its stylesheets, then its scripts. */
  assets: Asset[];
}

/** Throws on a damaged manifest, before any of it is loaded. */
export function readEntries(manifest: Manifest, base?: string): Entry[] {
  return manifest.map((entry) => {
    const { name, version, depth = 0, requires = [] } = entry;
    const id = `${name}.${version}`;
    const assets: Asset[] = [];
    for (const kind of ["css", "js"] as const) {
      for (const declared of entry[kind] ?? []) {
        const attrs = typeof declared === "string" ? { src: declared } : declared;
        const resource = toResource(kind, (attrs.src ?? attrs.href)!.trim(), base);
        const owner = resource.url.includes(`/code/${id}.`) && id;
        const group = owner ? COMPONENT : resource.url.includes("/cache/") ? VARIABLES : LIBRARY;
        // Adding 1000 makes numbers sort as text.
        resource.rank ??= `${group}${1000 + depth}${name} ${1000 + assets.length}`;
        assets.push({ kind, attrs, resource, owner });
      }
    }
    return { ...entry, id, assets, requires: [...requires] };
  });
}
