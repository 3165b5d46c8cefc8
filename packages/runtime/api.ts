import { toResource } from "./assets/asset.js";
import { load } from "./assets/by-hand.js";
import { callComponent } from "./instances/by-hand.js";
import { functions, values } from "./instances/registrations.js";
import { passSoon, settled } from "./passes.js";
import type { InstanceFunction, Runtime } from "./types.js";

export const api: Runtime = {
  loadJs: (asset) => load("js", asset),
  loadCss: (asset) => load("css", asset),
  isScriptLoaded: (kind, url) => !!toResource(kind, url).loaded,
  markScriptLoaded(kind, url) {
    toResource(kind, url).loaded = true;
    passSoon();
  },
  registerComponent(name, fn) {
    functions[name] = fn as InstanceFunction;
    passSoon();
  },
  registerComponentData(name, hash, fn) {
    values[`${name}:${hash}`] = fn;
    passSoon();
  },
  callComponent,
  settled,
};
