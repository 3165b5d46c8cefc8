import { isRecord } from "../../input/options.js";
import type { Manifest } from "../../protocol/manifest.js";
import { MANIFEST_ATTRIBUTE } from "../../protocol/names.js";
import { builtInUrl } from "../assets/built-in.js";
import { unicodeEscape } from "../html/json.js";
import type { RegistryCore, Dependency } from "../registry/registry-core.js";

/** What some HTML needs: components, and assets that belong to none. */
export interface Needs {
  dependencies: readonly Dependency[];
  /** Cached variables, and the highlighter. */
  extras: readonly { type: "js" | "css"; url: string }[];
}

export function extrasFor(
  { settings }: RegistryCore,
  cacheKeys: Iterable<string>,
  withHighlight: boolean,
): Needs["extras"] {
  const urls = [...cacheKeys].map((key) => `${settings.prefix}/${key}`);
  if (withHighlight && settings.highlight) urls.push(builtInUrl(settings.prefix, "highlight.js"));
  return urls.map((url) => ({ type: url.endsWith(".css") ? "css" : "js", url }));
}

export function manifestOf({ dependencies, extras }: Needs): Manifest {
  // Each extra has an entry of its own, so that one that is gone holds up no other.
  return [...dependencies.map(({ entry }) => entry), ...extras.map(({ type, url }) => ({ [type]: [url] }))];
}

export function inlineManifest(manifest: Manifest): string {
  if (manifest.length === 0) return "";
  // ASCII alone, so that it reads the same in a page of any encoding.
  const json = JSON.stringify(manifest).replace(/[<>&\u007f-\uffff]/g, unicodeEscape);
  return `<script type="application/json" ${MANIFEST_ATTRIBUTE}>${json}</script>`;
}

/** Whether tracking would make this inline manifest again. Any other is somebody's own, and stays. */
export function isOwnManifest(core: RegistryCore, json: string): boolean {
  const { prefix } = core.settings;
  const isExtra = (url: unknown): boolean =>
    typeof url === "string" && (url.startsWith(`${prefix}/cache/`) || url.startsWith(`${prefix}/highlight.js`));
  const isOwn = (entry: unknown): boolean =>
    isRecord(entry) &&
    (typeof entry.name === "string" ? !!core.find(entry.name) : Object.values(entry).flat().every(isExtra));
  try {
    return (JSON.parse(json) as unknown[]).every(isOwn);
  } catch {
    return false;
  }
}
