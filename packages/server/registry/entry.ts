import type { Asset, ManifestEntry } from "../../protocol/manifest.js";
import type { CheckedDefinition } from "../component/checked-definition.js";
import type { Build } from "./build.js";
import type { Settings } from "./settings.js";

export type ComponentEntry = ManifestEntry & { name: string; depth: number };

/** Whether a library runs after its component's code, as Alpine must. */
export function isDeferred(asset: Asset): boolean {
  return typeof asset !== "string" && ("defer" in asset || "async" in asset);
}

/** A component's entry in a manifest. */
export function entryOf(checked: CheckedDefinition, built: Build, depth: number, settings: Settings): ComponentEntry {
  const { name, requires, preload, definition, hasInstances } = checked;
  const { code, client, libraries, urls } = built;
  const entry: ComponentEntry = { name, version: code.version, depth };
  if (requires.length > 0) entry.requires = [...requires];
  if (preload.length > 0) entry.preload = [...preload];
  // A batch would bring a lazy component's script along with its stylesheet.
  if (definition.start && hasInstances) entry.start = definition.start;
  else if (settings.batch && code.batchable) entry.batch = settings.limits.batch;

  // To a runtime that does not know the key `client`, the client is one more library.
  const scripts = client
    ? [
        ...libraries.js.filter((asset) => !isDeferred(asset)),
        { src: client.src, type: "module" },
        ...libraries.js.filter(isDeferred),
      ]
    : libraries.js;
  const css = urls.css ? [...libraries.css, urls.css] : libraries.css;
  const js = urls.js ? [...scripts, urls.js] : scripts;
  if (css.length > 0) entry.css = css;
  if (js.length > 0) entry.js = js;
  if (client) entry.client = client.src;
  if (client?.imports.length) entry.imports = client.imports;
  return entry;
}
