import { until } from "../passes.js";
import type { AssetInput } from "../types.js";
import { toAsset, type AssetType } from "./asset.js";
import { LIBRARY } from "./cascade.js";
import { forgetFailures } from "./downloads.js";
import { need } from "./loader.js";
import { policy } from "./tags.js";

export async function load(kind: AssetType, input: AssetInput): Promise<void> {
  const asset = toAsset(kind, typeof input === "string" && /^\s*</.test(input) ? readTag(input) : input);
  const { resource } = asset;
  // After the components' libraries, whose ranks go on with a digit.
  resource.rank ??= LIBRARY + "~";
  forgetFailures();
  await until(() => need(asset));
  if (!resource.loaded) throw Error(`Could not load ${resource.url}`);
}

function readTag(text: string): AssetInput {
  const template = document.createElement("template");
  template.innerHTML = policy.createHTML(text);
  const tag = template.content.firstElementChild!;
  return Object.fromEntries(tag.getAttributeNames().map((name) => [name, tag.getAttribute(name)!]));
}
