import type { Manifest } from "../../protocol/manifest.js";
import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { track, type Task } from "../activity.js";
import { download } from "../assets/downloads.js";
import { dropStylesheet } from "../assets/stylesheets.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { announce } from "../report.js";
import { prefix } from "../settings.js";
import { requestBatches } from "./batch.js";
import { startLoading, type Loading } from "./loading.js";

export interface Component extends Entry {
  loading?: Loading;
  /** Whether its `js` has run. */
  ran?: boolean;
  /** Whether the page has used another version. */
  replaces?: boolean;
}

/** The version in use of each component, by name. */
export const components = new Map<string, Component>();
/** The id of every version that this page has seen. */
export const versions = new Set<string>();

/** Loads what a trusted manifest lists. Resolves when all of it is ready or has failed. */
export function accept(entries: Entry[]): Promise<unknown> {
  requestBatches(entries.filter(register));
  const loadings = entries.map((entry) => load(components.get(entry.name) ?? entry));
  return Promise.allSettled(loadings.flatMap(({ styled, ready }) => [styled, ready]));
}

/** Only a version that is new to the page takes over, so a rolling deploy cannot make it flip. */
function register(entry: Component): boolean {
  const { id, name, version } = entry;
  if (!name || versions.has(id)) return false;
  const old = components.get(name);
  versions.add(id);
  components.set(name, entry);
  if (old) {
    entry.replaces = true;
    announce("outdated", { name, version });
    void track(retire(old, entry));
  }
  return true;
}

async function retire(old: Component, successor: Component): Promise<void> {
  // The first wait also lets the successor join a batch.
  await old.loading?.styled;
  await load(successor).styled;
  for (const { own, url } of old.css) if (own) dropStylesheet(url);
}

/** Starts to load a component, unless it is on its way or ready. */
export function load(component: Component): Loading {
  if (!component.loading || component.loading.ready.failed) {
    component.loading = startLoading(component, component.requires.map(loadByName));
  }
  return component.loading;
}

export async function loadByName(name: string): Promise<Loading> {
  await (components.has(name) ? undefined : askByName(name));
  return load(components.get(name)!);
}

/** Asks once for a component that is unknown, and once more for each new `version` that is claimed for a known one. */
export function askByName(name: string, version = ""): Task {
  const url = `${prefix}manifest/${encodeURIComponent(name)}.json`;
  return download(components.has(name) ? url + version : url, url, async () => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`Status ${response.status}`);
    void accept(readEntries((await response.json()) as Manifest, response.url));
  });
}

/** A first page's batch stylesheet has done its job once each of its members stands in its own place. */
export function dropBatchStylesheets(): void {
  const links = document.querySelectorAll(`link[${ASSET_ATTRIBUTE}][href*="/batch/"]`);
  const all = Promise.all([...components.values()].map((component) => component.loading!.ready));
  void track(all.then(() => links.forEach((link) => link.remove())));
}
