import type { Catalog } from "../registry/catalog.js";
import { codeId, definingScript } from "../registry/code.js";
import { builtIns } from "./built-in.js";

/** All that a static server can hold for a registry, by path under the prefix. */
export function staticAssets(catalog: Catalog): Map<string, string | Uint8Array> {
  const assets = new Map<string, string | Uint8Array>();
  for (const [path, { body }] of builtIns(catalog.settings)) assets.set(path, body);
  for (const { code, files } of catalog.dependenciesOf(catalog.names)) {
    if (code.css) assets.set(`code/${codeId(code)}.css`, code.css);
    if (code.js) assets.set(`code/${codeId(code)}.js`, definingScript(code, false));
    for (const [path, content] of files) assets.set(path, content);
    assets.set(`manifest/${code.name}.json`, JSON.stringify(catalog.manifestOf(code.name)));
  }
  return assets;
}
