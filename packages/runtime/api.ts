import { settled } from "./activity.js";
import { keyOf, readTag, toAsset, type Asset, type AssetType } from "./assets/asset.js";
import { LIBRARY } from "./assets/cascade.js";
import { forgetFailures, loaded } from "./assets/downloads.js";
import { loadScript } from "./assets/scripts.js";
import { loadStylesheet } from "./assets/stylesheets.js";
import { callComponent } from "./instances/by-hand.js";
import { registerComponent, registerComponentData } from "./instances/registrations.js";
import type { AssetInput, Runtime } from "./types.js";

export const api: Runtime = {
  loadJs: (input) => loadByHand("js", input, loadScript),
  // After the components' libraries, whose ranks go on with a digit.
  loadCss: (input) => loadByHand("css", input, (asset) => loadStylesheet(asset, LIBRARY + "~")),
  markScriptLoaded: (type, url) => void loaded.add(keyOf(toAsset(type, url))),
  isScriptLoaded: (type, url) => loaded.has(keyOf(toAsset(type, url))),
  registerComponent,
  registerComponentData,
  callComponent,
  settled,
};

async function loadByHand(type: AssetType, input: AssetInput, load: (asset: Asset) => unknown): Promise<void> {
  // Lets the observer see a tag that the caller has only just added.
  await Promise.resolve();
  forgetFailures();
  await load(toAsset(type, readTag(input)));
}
