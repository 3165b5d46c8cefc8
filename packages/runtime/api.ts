import { finish } from "./assets/download.js";
import { toResource } from "./assets/resource.js";
import { loadAsset } from "./components/by-hand.js";
import { registerFunction } from "./components/functions.js";
import { preloadByName } from "./components/preload.js";
import { callComponent } from "./instances/by-hand.js";
import { settled } from "./page/settled.js";
import type { Runtime } from "./types.js";

export const api: Runtime = {
  loadJs: (asset) => loadAsset("js", asset),
  loadCss: (asset) => loadAsset("css", asset),
  isScriptLoaded: (type, url) => toResource(type, url).state === "done",
  markScriptLoaded: (type, url) => finish(toResource(type, url), "done"),
  registerComponent: registerFunction as Runtime["registerComponent"],
  registerComponentData: (name, hash, fn) => registerFunction(`${name}:${hash}`, fn),
  callComponent,
  preload: preloadByName,
  settled,
};
