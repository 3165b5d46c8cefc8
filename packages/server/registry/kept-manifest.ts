import type { ComponentEntry } from "./entry.js";

const MAX_KEPT_ENTRIES = 64;

/** The order of components' stylesheets. */
export function byDepth(a: ComponentEntry, b: ComponentEntry): number {
  return a.depth - b.depth || (a.name < b.name ? -1 : 1);
}

/**
 * One component's manifest, for a store or a folder to hold. It has the nearest of what the component requires, and
 * the runtime asks for the rest by name. Whole manifests of a long chain would grow with its square.
 */
export function keptManifest(name: string, find: (name: string) => ComponentEntry | undefined): ComponentEntry[] {
  const names = new Set([name]);
  const entries: ComponentEntry[] = [];
  for (const next of names) {
    const entry = find(next);
    if (entry && entries.push(entry) === MAX_KEPT_ENTRIES) break;
    for (const required of entry?.requires ?? []) names.add(required);
  }
  return entries.sort(byDepth);
}
