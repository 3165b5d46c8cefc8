import { gzipSync } from "node:zlib";
import { staticAssets } from "../server/assets/static-assets.js";
import type { RegistryCore } from "../server/registry/registry-core.js";
import { urlOf } from "../server/tracking/tags.js";
import { columns } from "./columns.js";
import { defineCommand } from "./command.js";
import { loadProject, PROJECT_HELP, PROJECT_OPTIONS } from "./project.js";

interface Listed {
  name: string;
  version: string;
  requires: string[];
  /** A library that is served from elsewhere has no size. */
  assets: { url: string; bytes?: number; gzipped?: number }[];
}

export const list = defineCommand({
  usage: "list [paths...]",
  summary: "Show each component with its assets and their sizes",
  details: PROJECT_HELP,
  options: { ...PROJECT_OPTIONS, json: { help: "Print JSON" } },
  async run(values, paths) {
    const components = inventoryOf(await loadProject(values, paths));
    if (values.json) return JSON.stringify(components, null, 2);
    const rows = components.flatMap(({ name, requires, assets }) => [
      [requires.length > 0 ? `${name} (requires ${requires.join(", ")})` : name],
      ...assets.map(({ url, bytes, gzipped }) => [`  ${url}`, sizeOf(bytes), sizeOf(gzipped)]),
    ]);
    return columns([["Component and assets", "Size", "Gzipped"], ...rows], 1);
  },
});

function inventoryOf(core: RegistryCore): Listed[] {
  const served = (path: string): string => `${core.settings.staticPrefix}/${path}`;
  const contents = new Map([...staticAssets(core)].map(([path, content]) => [served(path), Buffer.from(content)]));
  const measure = (url: string): Listed["assets"][number] => {
    const content = contents.get(url);
    return content ? { url, bytes: content.length, gzipped: gzipSync(content, { level: 9 }).length } : { url };
  };

  const components = core.dependenciesOf(core.names).map(({ entry, code, files }) => {
    const listed = (["css", "js"] as const).flatMap((type) => (entry[type] ?? []).map((asset) => urlOf(type, asset)));
    const urls = new Set([...listed, ...[...files.keys()].map(served)]);
    return { name: code.name, version: code.version, requires: entry.requires ?? [], assets: [...urls].map(measure) };
  });
  return components.sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function sizeOf(bytes: number | undefined): string {
  if (bytes === undefined) return "-";
  return bytes < 1024 ? `${bytes} B` : `${(bytes / 1024).toFixed(1)} KB`;
}
