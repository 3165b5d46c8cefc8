import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import { createRegistry, html, trackDependencies, type RegistryOptions, type TrackOptions } from "tagalong";
import { onTestFinished } from "vitest";

/** A registry of the test's own, with short ways to track and to fetch. */
export function setUp(options: RegistryOptions = {}) {
  const warnings: string[] = [];
  const registry = createRegistry({ logger: { warn: (message) => warnings.push(message) }, ...options });
  const get = (path: string, init?: RequestInit) =>
    registry.handleAssets(new Request(new URL(path, "http://localhost"), init));
  const track = (content, options: TrackOptions = {}) => trackDependencies(() => content, { registry, ...options });
  return {
    registry,
    warnings,
    define: registry.define,
    track,
    get,
    text: async (path) => (await get(path))!.text(),
    /** A component's manifest entry. */
    entryOf: async (name: string) =>
      (await track("", { include: "all" })).dependencies.find((entry) => entry.name === name)!,
  };
}

/** Writes files to a folder that lasts for the test, and gives a way to name them. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => pathToFileURL(join(folder, name));
}

/** A string that is not the last one rendered, so that tracking has to read it all. */
export const asForeignString = (node) => [String(node), String(html``)][0];

export const namesIn = ({ dependencies }) => dependencies.map(({ name }) => name);

export const decodeHeader = (header: string) =>
  header.split(",").map((value) => JSON.parse(inflateSync(Buffer.from(value.trim(), "base64")).toString()));

export const inlineManifests = (html: string) =>
  [...html.matchAll(/<script type="application\/json" data-comp-manifest>(.*?)<\/script>/g)].map(([, json]) =>
    JSON.parse(json),
  );

/** Replaces ids, which differ from render to render, with their order of appearance. */
export function numberIds(html) {
  const ids: string[] = [];
  return String(html).replace(
    /(?<=\w:)c[a-z\d]{6}\b|(?<=[{,](?:"|&quot;))c[a-z\d]{6}\b/g,
    (id) => `#${ids.indexOf(id) + 1 || ids.push(id)}`,
  );
}

export const later = <T>(value: T) => new Promise<T>((resolve) => setImmediate(resolve, value));
