import { toResource } from "./assets/asset.js";
import { load } from "./manifests/by-hand.js";
import { callComponent } from "./instances/by-hand.js";
import { register } from "./instances/registrations.js";
import { passSoon, settled } from "./passes.js";
import type { Runtime } from "./types.js";

export const api: Runtime = {
  loadJs: (asset) => load("js", asset),
  loadCss: (asset) => load("css", asset),
  isScriptLoaded: (kind, url) => !!toResource(kind, url).loaded,
  markScriptLoaded(kind, url) {
    toResource(kind, url).loaded = true;
    passSoon();
  },
  registerComponent: register as Runtime["registerComponent"],
  registerComponentData: (name, hash, fn) => register(`${name}:${hash}`, fn),
  callComponent,
  settled,
};
