import type { Entry } from "../manifests/entry.js";
import { announce } from "../page/report.js";
import { wake } from "../page/wait.js";
import { requestBatches } from "./batch.js";

export interface Component extends Entry {
  /** Whether its `js` has run. */
  hasRun?: boolean;
  /** The version that it took over from, whose stylesheet stays until its own applies. */
  replaces?: Component | undefined;
  /** When a response that is now delivered began to wait for it in vain. That response's roots do not wait again. */
  awaitedSince?: number | undefined;
}

/** The version in use of each component, by name. */
export const components = new Map<string | undefined, Component>();
/** Every version that this page has seen, by id. */
const versions = new Set<string>();

/** Takes in what a trusted manifest lists. */
export function register(entries: Entry[]): void {
  const added = entries.filter(takeOver);
  if (!added.length) return;
  void requestBatches(added);
  wake();
}

/** Only a version that is new to the page takes over, so a rolling deploy cannot make it flip. Says whether it has. */
function takeOver(entry: Component): boolean {
  const { id, name, version } = entry;
  if (!name || versions.has(id)) return false;
  versions.add(id);
  entry.replaces = components.get(name);
  if (entry.replaces) announce("outdated", { name, version });
  components.set(name, entry);
  return true;
}

/** What a page uses for an entry: its component's present version, or the entry itself if it is just a list. */
export function inUse(entry: Entry): Component {
  return components.get(entry.name) ?? entry;
}
