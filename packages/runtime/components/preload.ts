import { codeOf } from "../assets/codes.js";
import { preload } from "../assets/preloads.js";
import { assetsOf, type Entry } from "../manifests/entry.js";
import { whenIdle } from "../page/idle.js";
import { requestBatches } from "./batch.js";
import { fetchManifest, preloaded } from "./by-name.js";
import { components, type Component } from "./versions.js";

declare const navigator: { connection?: { saveData: boolean } };

/** Downloads what entries list. Nothing runs or applies, and a failure is left for the real load to meet. */
export async function downloadAhead(entries: Entry[], priority?: string): Promise<void> {
  const download = (isOwn: boolean): Promise<unknown>[] =>
    entries
      .flatMap(assetsOf)
      .filter((asset) => (asset.role === "own") === isOwn && asset.resource.state === "idle" && !codeOf(asset))
      .map((asset) => preload(asset, priority));
  await Promise.all([...download(false), requestBatches(entries, priority).then(() => Promise.all(download(true)))]);
}

/** The same for what may never be used. */
export async function speculate(entries: Entry[]): Promise<void> {
  if (!navigator.connection?.saveData) await downloadAhead(entries, "low");
}

export async function preloadByName(...names: string[]): Promise<void> {
  if (navigator.connection?.saveData) return;
  const entries = new Map<string, Entry>();
  const add = async (name: string): Promise<void> => {
    if (!preloaded.has(name)) preloaded.set(name, await fetchManifest(name));
    for (const entry of preloaded.get(name)!) entries.set(entry.id, entry);
  };
  await Promise.allSettled(names.map(add));
  await speculate([...entries.values()]);
}

/** For when a component's first root is in the page. */
export function preloadFor(name: string): void {
  const component: Component | undefined = components.get(name);
  const names = component?.preload?.splice(0);
  if (names?.length) whenIdle(() => void preloadByName(...names));
}
