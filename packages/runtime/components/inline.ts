import type { Manifest } from "../../protocol/manifest.js";
import type { Asset } from "../assets/resource.js";
import { assetsOf, readEntries, type Entry } from "../manifests/entry.js";
import { page } from "../page/dom.js";
import { guard, report } from "../page/report.js";
import { allowed } from "../page/settings.js";
import { until } from "../page/wait.js";
import { askByName } from "./by-name.js";
import { load, takeAwaitedSince } from "./load.js";

/** The components that a manifest has listed, though it may not have been believed. */
export const listed = new Set<string | undefined>();

export function readInlineManifest(script: Element): void {
  script.remove();
  void guard({ url: page.baseURI }, () => {
    const entries = readEntries(JSON.parse(script.textContent) as Manifest).filter(believe);
    return load(entries, entries.map(({ name }) => takeAwaitedSince(name)).find(Boolean));
  });
}

/** An inline manifest could be injected markup, which must not get a script of its choice run with our nonce. */
function believe(entry: Entry): boolean {
  const { name, version } = entry;
  listed.add(name);
  const url = assetsOf(entry).find((asset) => !isSafe(asset))?.resource.url;
  if (url && name) void until((wait) => askByName(name, wait, version));
  else if (url) report({ url }, Error(`Could not load ${url}: list it in data-allow`));
  return !url;
}

function isSafe({ resource: { url, state, isVouched } }: Asset): boolean | undefined {
  // Resolving has removed every `..` that a browser sees. Some servers see more.
  return state === "done" || isVouched || (!/%2f|%5c|\.;/i.test(url) && allowed.some((start) => url.startsWith(start)));
}
