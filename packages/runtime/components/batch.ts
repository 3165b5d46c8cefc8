import type { Asset } from "../assets/asset.js";
import { isKnown } from "../assets/downloads.js";
import { insertScript } from "../assets/scripts.js";
import type { Entry } from "../manifests/entry.js";
import { resolve } from "../settings.js";
import { codes } from "./code.js";

/** The batch that is to bring each component's code. It never rejects: what it leaves out is loaded singly. */
export const batches = new Map<string, Promise<unknown>>();

export function requestBatches(entries: Entry[]): void {
  const missing = entries.filter((entry) => {
    const own = ownCode(entry);
    return entry.batch > 1 && own.length && !own.some(isKnown) && !codes.has(entry.id);
  });
  const ids = missing.map((entry) => entry.id).sort();

  while (ids.length > 1) {
    const members = ids.splice(0, missing[0]!.batch);
    const url = resolve(`../batch/${members.map(encodeURIComponent).join()}.js`, ownCode(missing[0]!)[0]!.url);
    const batch = Promise.allSettled([insertScript(url, {})]);
    for (const id of members) batches.set(id, batch);
  }
}

function ownCode(entry: Entry): Asset[] {
  return [...entry.css, ...entry.js].filter((asset) => asset.own);
}
