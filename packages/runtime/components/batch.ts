import type { Resource } from "../assets/asset.js";
import { isUnderWay } from "../assets/downloads.js";
import { codes, insertScript } from "../assets/loader.js";
import type { Entry } from "../manifests/entry.js";
import { resolve } from "../page.js";
import { makePass } from "../passes.js";

/** Fetches several components' own code at once. What a batch leaves out is then loaded like any other asset. */
export function requestBatches(entries: Entry[]): void {
  const missing = entries
    .filter((entry) => entry.batch! > 1 && !codes[entry.id] && ownCode(entry).some((own) => !isUnderWay(own)))
    .sort((a, b) => (a.id > b.id ? 1 : -1));

  while (missing.length > 1) {
    const members = missing.splice(0, missing[0]!.batch);
    const own = members.flatMap(ownCode);
    const end = (): void => {
      for (const resource of own) resource.pending = false;
      makePass();
    };
    for (const resource of own) resource.pending = true;
    insertScript(
      resolve(`../batch/${members.map(({ id }) => encodeURIComponent(id)).join()}.js`, own[0]!.url),
      {},
    ).then(end, end);
  }
}

function ownCode({ assets }: Entry): Resource[] {
  return assets.filter(({ owner }) => owner).map(({ resource }) => resource);
}
