import type { Manifest } from "../../protocol/manifest.js";
import { download } from "../assets/download.js";
import { toResource } from "../assets/resource.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { prefix } from "../page/settings.js";
import { wake, type State, type Wait } from "../page/wait.js";
import { components, register } from "./versions.js";

/** The names that the server has answered with a 404. Most likely they are another tool's. */
export const strangers = new Set<string>();
/** The manifests that were preloaded, by the name that was asked for. */
export const preloaded = new Map<string, Entry[]>();

/** Asks once for a component that is unknown, and once more for each new `version` that is claimed for a known one. */
export function askByName(name: string, wait: Wait, version?: string): State {
  const isKnown = components.has(name);
  return download(toResource(isKnown ? version! : "", manifestUrl(name)), wait, async () => {
    const noteStranger = (): void => {
      strangers.add(name);
      wake();
    };
    register((!isKnown && preloaded.get(name)) || (await fetchManifest(name, noteStranger)));
  });
}

export async function fetchManifest(name: string, onUnknown?: () => void): Promise<Entry[]> {
  const response = await fetch(manifestUrl(name));
  if (response.status === 404) onUnknown?.();
  return readEntries((await response.json()) as Manifest, response.url);
}

function manifestUrl(name: string): string {
  return `${prefix}manifest/${encodeURIComponent(name)}.json`;
}
