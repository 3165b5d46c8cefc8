import type { Manifest } from "../../protocol/manifest.js";
import type { Asset } from "../assets/asset.js";
import { accept, askByName } from "../components/components.js";
import { until } from "../passes.js";
import { guard, report } from "../report.js";
import { allowed } from "../settings.js";
import { readEntries, type Entry } from "./entry.js";

export function readInlineManifest(script: Element): void {
  script.remove();
  void guard({ url: document.baseURI }, () =>
    accept(readEntries(JSON.parse(script.textContent) as Manifest).filter(believe)),
  );
}

/** An inline manifest could be injected markup, which must not get a script of its choice run with our nonce. */
function believe({ name, version, assets }: Entry): boolean {
  const url = assets.find((asset) => !isSafe(asset))?.resource.url;
  if (url && name) void until(() => askByName(name, version));
  else if (url) report({ url }, Error(`Could not load ${url}: list it in data-allow`));
  return !url;
}

function isSafe({ resource: { url, loaded, vouched } }: Asset): boolean | undefined {
  // Resolving has removed every `..` that a browser sees. Some servers see more.
  return loaded || vouched || (!/%2f|%5c|\.;/i.test(url) && allowed.some((start) => url.startsWith(start)));
}
