import type { Manifest } from "../../protocol/manifest.js";
import { IGNORE_ATTRIBUTE } from "../../protocol/names.js";
import { parsing } from "../activity.js";
import { keyOf, type Asset } from "../assets/asset.js";
import { loaded } from "../assets/downloads.js";
import { vouched } from "../assets/page-tags.js";
import { accept, askByName, versions } from "../components/components.js";
import { report } from "../report.js";
import { allowed, folder, prefix } from "../settings.js";
import { readEntries, type Entry } from "./entry.js";

export function readInlineManifest(script: Element): void {
  if (!script.isConnected || script.closest(`[${IGNORE_ATTRIBUTE}]`)) return;
  try {
    void accept(readEntries(JSON.parse(script.textContent) as Manifest).filter(believe));
  } catch (cause) {
    // The rest of its text may be on its way. It is read again when the parse ends.
    if (parsing) return;
    report(new Error("Damaged manifest", { cause }), { url: location.href });
  }
  script.remove();
}

/** An inline manifest could be injected markup, which must not get a script of its choice run with our nonce. */
function believe(entry: Entry): boolean {
  const refused = !versions.has(entry.id) && [...entry.css, ...entry.js].find((asset) => !isSafe(asset));
  if (!refused) return true;
  if (entry.name) void askByName(entry.name, entry.version);
  else report(new Error(`An inline manifest may not load ${refused.url}: list it in data-allow`), { url: refused.url });
  return false;
}

function isSafe(asset: Asset): boolean {
  const { url } = asset;
  const ours = [folder + "code/", folder + "files/", prefix + "code/", prefix + "files/", prefix + "cache/"];
  // Resolving has removed every `..` that a browser sees. Some servers see more.
  const escapes = /^[^?]*(%2f|%5c|\.;)/i.test(url);
  return (
    loaded.has(keyOf(asset)) ||
    vouched.has(url) ||
    (!escapes && [...ours, ...allowed].some((start) => url.startsWith(start)))
  );
}
