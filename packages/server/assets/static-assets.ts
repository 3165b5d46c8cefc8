import type { RegistryCore } from "../registry/registry-core.js";
import { codeId, definingScript } from "../registry/code.js";
import { builtIns } from "./built-in.js";

/** All that a static server can hold for a registry, by path under the prefix. */
export async function staticAssets(core: RegistryCore): Promise<Map<string, string | Uint8Array>> {
  const assets = new Map<string, string | Uint8Array>();
  for (const [path, { body }] of builtIns(core.settings)) assets.set(path, body);
  for (const { code, files } of await core.dependenciesOf(core.names)) {
    if (code.css) assets.set(`code/${codeId(code)}.css`, code.css);
    if (code.js) assets.set(`code/${codeId(code)}.js`, definingScript(code, false));
    for (const [path, content] of files) assets.set(path, content);
    assets.set(`manifest/${code.name}.json`, JSON.stringify(core.manifestOf(code.name)));
  }
  return assets;
}
