import { HEADER } from "../../protocol/names.js";
import { load } from "../components/load.js";
import { downloadAhead, speculate } from "../components/preload.js";
import { inUse } from "../components/versions.js";
import type { Entry } from "../manifests/entry.js";
import { readHeader } from "../manifests/header.js";
import { origins, prefetches, timeout } from "../page/settings.js";
import { now, type State } from "../page/wait.js";

/** Whether a response is for this page, for it later, or not at all. */
export type Purpose = "use" | "prefetch" | "ignore";

/** Takes a request's headers as `name,value,name,value`. */
export function purposeOf(headers: string): Purpose {
  if (/Component-Dependencies,ignore/i.test(headers)) return "ignore";
  return /hx-preloaded,|purpose,prefetch/i.test(headers) ? "prefetch" : "use";
}

/** Sees to what a response's header lists, if it has one that counts. Resolves when the response may be delivered. */
export function hold(
  url: string,
  purpose: Purpose,
  getHeader: (name: string) => string | null,
): Promise<unknown> | undefined {
  const counts = purpose === "use" || (purpose === "prefetch" && prefetches);
  // Merely to ask for another origin's header logs an error.
  const header = counts && origins.some((origin) => url.startsWith(origin)) && getHeader(HEADER);
  if (!header) return;
  if (purpose === "use") return waitForAssets(header, url);
  void readHeader(header, url).then((entries) => speculate(entries.map(withoutLazyScripts)));
}

async function waitForAssets(header: string, url: string): Promise<void> {
  const since = now();
  let entries: Entry[] = [];
  let timer: number | undefined;
  const state = await new Promise<State>((resolve) => {
    timer = setTimeout(resolve, timeout, "loading");
    void readHeader(header, url)
      .then((read) => prepare((entries = read), since))
      .then(resolve);
  });
  clearTimeout(timer);
  for (const entry of entries) inUse(entry).awaitedSince = state === "done" ? undefined : since;
}

/** A document's scripts are only downloaded. They may count on its head, and run when it is in the page. */
async function prepare(entries: Entry[], since: number): Promise<State> {
  if (!entries.some(({ afterHead }) => afterHead)) return load(entries, since);
  const styled = load(entries, since, false);
  await downloadAhead(entries.map((entry) => ({ ...withoutLazyScripts(inUse(entry)), css: [] })));
  return styled;
}

function withoutLazyScripts(entry: Entry): Entry {
  return entry.start ? { ...entry, js: [], imports: [] } : entry;
}
