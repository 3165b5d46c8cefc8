import { codes } from "../assets/codes.js";
import { finish } from "../assets/download.js";
import type { Resource } from "../assets/resource.js";
import { insertScript } from "../assets/scripts.js";
import { assetsOf, type Entry } from "../manifests/entry.js";
import { resolve } from "../page/dom.js";

/** Fetches several components' own code at once. What a batch leaves out is then loaded like any other asset. */
export function requestBatches(entries: Entry[], fetchpriority = "auto"): Promise<unknown> {
  const missing = entries
    .filter((entry) => entry.batch! > 1 && !codes[entry.id] && missingCode(entry).length)
    .sort((a, b) => (a.id > b.id ? 1 : -1));
  const requests: Promise<void>[] = [];

  while (missing.length > 1) {
    const members = missing.splice(0, missing[0]!.batch);
    const resources = members.flatMap(missingCode);
    const url = resolve(`../batch/${members.map(({ id }) => encodeURIComponent(id)).join()}.js`, resources[0]!.url);
    const end = (): void => resources.forEach((resource) => finish(resource, "idle"));
    for (const resource of resources) resource.state = "loading";
    requests.push(insertScript(url, { fetchpriority }).then(end, end));
  }
  return Promise.all(requests);
}

function missingCode(entry: Entry): Resource[] {
  return assetsOf(entry).flatMap(({ role, resource }) => (role === "own" && resource.state === "idle" ? resource : []));
}
