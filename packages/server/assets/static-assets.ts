import { codeId, definingScript } from "../registry/code.js";
import { keptManifest } from "../registry/kept-manifest.js";
import type { Dependency } from "../registry/registry-core.js";
import type { Settings } from "../registry/settings.js";
import { builtIns } from "./built-in.js";

/** All that a static server can hold for some components, by path under the prefix. */
export function staticAssets(settings: Settings, components: readonly Dependency[]): Map<string, string | Uint8Array> {
  const assets = new Map<string, string | Uint8Array>();
  const entries = new Map(components.map(({ entry }) => [entry.name, entry]));
  for (const [path, { body }] of builtIns(settings)) assets.set(path, body);
  for (const { code, files } of components) {
    if (code.css) assets.set(`code/${codeId(code)}.css`, code.css);
    if (code.js) assets.set(`code/${codeId(code)}.js`, definingScript(code, false));
    for (const [path, content] of files) assets.set(path, content);
    assets.set(`manifest/${code.name}.json`, JSON.stringify(keptManifest(code.name, (name) => entries.get(name))));
  }
  return assets;
}
