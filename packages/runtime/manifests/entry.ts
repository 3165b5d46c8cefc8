import type { Asset as Declared, Manifest, ManifestEntry } from "../../protocol/manifest.js";
import { toResource, type Asset, type AssetType } from "../assets/resource.js";
import { prefix } from "../page/settings.js";
import { now } from "../page/wait.js";

/** A manifest's entry, with its gaps filled and its URLs resolved. */
export interface Entry extends Omit<ManifestEntry, "css" | "js" | "imports"> {
  /** `<name>.<version>`, as in the URLs of its code. */
  id: string;
  requires: string[];
  css: Asset[];
  js: Asset[];
  imports: Asset[];
}

const CASCADE = ["library", "own", "variables"];

/** Throws on a damaged manifest, before any of it is loaded. */
export function readEntries(manifest: Manifest, base?: string): Entry[] {
  return manifest.map((entry) => {
    const { name, version, depth = 0, requires = [], css = [], js = [], client, imports = [] } = entry;
    const id = `${name}.${version}`;
    // What belongs to no component follows all that does, in the order in which it was asked for.
    const place = name ? padded(depth) + name : "~" + padded(now());

    const read = (type: AssetType, declared: Declared, index: number): Asset => {
      const attrs = typeof declared === "string" ? { src: declared } : declared;
      const given = (attrs.src ?? attrs.href)!;
      const resource = toResource(type, given.trim(), base);
      const role = given === client ? "client" : roleOf(resource.url, `/code/${id}.${type}`);
      return { type, role, resource, attrs, owner: id, rank: `${CASCADE.indexOf(role)}${place} ${padded(index)}` };
    };
    return {
      ...entry,
      id,
      requires: [...requires],
      css: css.map((declared, index) => read("css", declared, index)),
      js: js.map((declared, index) => read("js", declared, index)),
      imports: imports.map((src) => read("js", { src, type: "module" }, 0)),
    };
  });
}

export function assetsOf({ css, js, imports }: Entry): Asset[] {
  return [...css, ...js, ...imports];
}

function roleOf(url: string, ownEnding: string): Asset["role"] {
  if (url.endsWith(ownEnding)) return "own";
  return url.startsWith(prefix + "cache/") ? "variables" : "library";
}

/** So that numbers sort as text. */
function padded(number: number): string {
  return String(1e12 + number);
}
