import { sleep, track, type Task } from "../activity.js";
import { report } from "../report.js";
import { keyOf, type Asset } from "./asset.js";

const RETRIES = 2;
const BACK_OFF = 200;

/** The keys of the assets that have run or apply. */
export const loaded = new Set<string>();
/** The outcomes of the tags that others put in the page, by key. */
export const foreign = new Map<string, Promise<unknown>>();

const downloads = new Map<string, Task>();
let retries = 0;
let justHeld = false;

export function isKnown(asset: Pick<Asset, "type" | "url">): boolean {
  const key = keyOf(asset);
  return loaded.has(key) || downloads.has(key) || foreign.has(key);
}

/** Shares one download among all who need it. `attempt` gets the URL to request. */
export function download(key: string, url: string, attempt: (url: string) => unknown): Task {
  if (!downloads.has(key)) downloads.set(key, track(persist(key, url, attempt)));
  return downloads.get(key)!;
}

async function persist(key: string, url: string, attempt: (url: string) => unknown): Promise<void> {
  for (let failures = 0; !loaded.has(key);) {
    try {
      const theirs = foreign.get(key);
      foreign.delete(key);
      // A browser remembers a failed module by its URL. A fragment makes that new, and leaves the request the same.
      await (theirs ?? attempt(failures ? `${url}#${++retries}` : url));
      loaded.add(key);
    } catch (cause) {
      if (failures++ === RETRIES) {
        const hint = url.includes("/cache/") ? ": cached variables last only as long as the store keeps them" : "";
        const error = new Error(`Could not load ${url}${hint}`, { cause });
        report(error, { url });
        throw error;
      }
      await sleep(BACK_OFF * failures);
    }
  }
}

/** Lets what has failed be tried afresh by whoever needs it next. */
export function forgetFailures(): void {
  for (const [key, task] of downloads) if (task.failed) downloads.delete(key);
}

export function noteHeldResponse(): void {
  justHeld = true;
}

/** New roots are a new need, unless they are those of the response that has just waited for the same assets. */
export function noteNewRoots(): void {
  if (!justHeld) forgetFailures();
  justHeld = false;
}
