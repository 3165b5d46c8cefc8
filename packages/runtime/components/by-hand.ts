import type { AssetType } from "../assets/resource.js";
import { policy } from "../assets/tags.js";
import { readEntries } from "../manifests/entry.js";
import { page } from "../page/dom.js";
import type { AssetInput } from "../types.js";
import { load } from "./load.js";

/** Loads one asset, as a manifest of its own. */
export async function loadAsset(type: AssetType, input: AssetInput): Promise<void> {
  const entries = readEntries([{ [type]: [/^\s*</.test(input as string) ? readTag(input as string) : input] }]);
  if ((await load(entries)) !== "done") throw Error(`Could not load ${entries[0]![type][0]!.resource.url}`);
}

function readTag(text: string): AssetInput {
  const template = page.createElement("template");
  template.innerHTML = policy.createHTML(text);
  return Object.fromEntries(
    [...template.content.firstElementChild!.attributes].map(({ name, value }) => [name, value]),
  );
}
