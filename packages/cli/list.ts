import { gzipSync } from "node:zlib";
import { staticAssets } from "../server/assets/static-assets.js";
import { fileUrl } from "../server/registry/files.js";
import type { Dependency } from "../server/registry/registry-core.js";
import type { Settings } from "../server/registry/settings.js";
import { urlOf } from "../server/tracking/tags.js";
import { columns, sizeOf } from "./columns.js";
import { defineCommand } from "./command.js";
import { loadComponents, PROJECT_HELP, PROJECT_OPTIONS } from "./project.js";

interface Size {
  bytes?: number;
  gzipped?: number;
}

interface Listed {
  name: string;
  version: string;
  requires: string[];
  /** With the size of all that it needs before it can run. */
  client?: { url: string } & Size;
  /** A library that is served from elsewhere has no size. */
  assets: ({ url: string; sharedWith?: string[] } & Size)[];
}

const MAX_NAMED = 3;

export const list = defineCommand({
  usage: "list [paths...]",
  summary: "Show each component with its assets and their sizes",
  details: PROJECT_HELP,
  options: { ...PROJECT_OPTIONS, json: { help: "Print JSON" } },
  async run(values, paths) {
    const project = await loadComponents(values, paths);
    const byName = project.components.toSorted((a, b) => a.code.name.localeCompare(b.code.name, "en"));
    const components = inventoryOf(project.settings, byName);
    if (values.json) return JSON.stringify(components, null, 2);
    const row = (label: string, { bytes, gzipped }: Size): string[] => [`  ${label}`, sizeOf(bytes), sizeOf(gzipped)];
    const rows = components.flatMap(({ name, requires, client, assets }) => [
      [requires.length > 0 ? `${name} (requires ${requires.join(", ")})` : name],
      ...assets.map((asset) => row(asset.url + sharing(asset.sharedWith), asset)),
      ...(client ? [row("The client with its imports", client)] : []),
    ]);
    return columns([["Component and assets", "Size", "Gzipped"], ...rows], 1);
  },
});

function inventoryOf(settings: Settings, dependencies: readonly Dependency[]): Listed[] {
  const served = (path: string): string => fileUrl(settings.staticPrefix, path);
  const sizes = new Map<string, Size>();
  for (const [path, content] of staticAssets(settings, dependencies)) {
    sizes.set(served(path), { bytes: Buffer.byteLength(content), gzipped: gzipSync(content, { level: 9 }).length });
  }
  const total = (urls: readonly string[], of: keyof Size): number =>
    urls.reduce((sum, url) => sum + sizes.get(url)![of]!, 0);
  const urlsOf = ({ entry, files }: Dependency): string[] => {
    const listed = (["css", "js"] as const).flatMap((type) => (entry[type] ?? []).map((asset) => urlOf(type, asset)));
    return [...new Set([...listed, ...[...files.keys()].filter((path) => !path.endsWith(".map")).map(served)])];
  };

  const clientsOf = new Map<string, string[]>();
  for (const dependency of dependencies.filter(({ client }) => client)) {
    for (const url of urlsOf(dependency)) clientsOf.set(url, [...(clientsOf.get(url) ?? []), dependency.code.name]);
  }

  return dependencies.map((dependency) => {
    const { code, entry, client } = dependency;
    const assets = urlsOf(dependency).map((url) => {
      const others = client ? clientsOf.get(url)!.filter((name) => name !== code.name) : [];
      return { url, ...sizes.get(url), ...(others.length > 0 && { sharedWith: others }) };
    });
    const eager = client ? [client.src, ...client.imports] : [];
    const size = client && { url: client.src, bytes: total(eager, "bytes"), gzipped: total(eager, "gzipped") };
    return { name: code.name, version: code.version, requires: entry.requires ?? [], client: size, assets };
  });
}

function sharing(names: readonly string[] | undefined): string {
  if (!names) return "";
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return ` (shared with ${names.slice(0, MAX_NAMED).join(", ")}${more})`;
}
