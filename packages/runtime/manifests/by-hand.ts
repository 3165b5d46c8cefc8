import type { AssetType } from "../assets/asset.js";
import { DONE, forgetFailures } from "../assets/downloads.js";
import { policy } from "../assets/tags.js";
import { accept } from "../components/components.js";
import type { AssetInput } from "../types.js";
import { readEntries } from "./entry.js";

/** Loads one asset, as a manifest of its own. */
export async function load(kind: AssetType, input: AssetInput): Promise<void> {
  const entries = readEntries([{ [kind]: [/^\s*</.test(input as string) ? readTag(input as string) : input] }]);
  forgetFailures();
  if ((await accept(entries)) !== DONE) throw Error(`Could not load ${entries[0]!.assets[0]!.resource.url}`);
}

function readTag(text: string): AssetInput {
  const template = document.createElement("template");
  template.innerHTML = policy.createHTML(text);
  const tag = template.content.firstElementChild!;
  const attrs: AssetInput = {};
  for (const name of tag.getAttributeNames()) attrs[name] = tag.getAttribute(name)!;
  return attrs;
}
