import { statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { prebuiltModule, startRecording } from "../input/prebuilt.js";
import { loadMinifier } from "../server/bundler/minifier.js";
import { PREFIX_PLACEHOLDER, saveBuild, saveFiles } from "../server/registry/ahead.js";
import type { Build } from "../server/registry/build.js";
import { Builds } from "../server/registry/builds.js";
import { entryOf } from "../server/registry/entry.js";
import { Requirements } from "../server/registry/requirements.js";
import { columns, sizeOf } from "./columns.js";
import { defineCommand } from "./command.js";
import { isBuild, loadProject, PROJECT_HELP, PROJECT_OPTIONS } from "./project.js";
import { replaceFile } from "./write.js";

export const build = defineCommand({
  usage: "build [paths...] --out <file>",
  summary: "Write one module with all components' assets, so that the server needs no source file and no esbuild",
  details: PROJECT_HELP,
  options: { out: { value: "file", help: "The module to write, such as dist/assets.js" }, ...PROJECT_OPTIONS },
  async run(values, paths) {
    const out = outputFile(values.out);
    const recorded = startRecording();
    const core = await loadProject(values, paths);
    const settings = { ...core.settings, dev: false, batch: false, staticPrefix: PREFIX_PLACEHOLDER };
    const definitions = core.names.sort().map((name) => core.find(name)!);
    const requirements = new Requirements(new Map(definitions.map((checked) => [checked.name, checked])));

    const builds = new Builds(settings, (message) => core.warnOnce(message), await loadMinifier(settings));
    for (const checked of definitions) builds.add(checked);
    await builds.update(definitions);

    const built = definitions.map(({ name }) => builds.latest.get(name)!);
    const components = definitions.map((checked, index) => {
      const entry = entryOf(checked, built[index]!, requirements.depthOf(checked), settings);
      return [checked.name, saveBuild(checked, settings, built[index]!, entry)] as const;
    });
    const templates = [...recorded].map(([template, file]) => ({
      ...file,
      components: definitions.filter(({ definition }) => definition.template === template).map(({ name }) => name),
    }));
    // In one order, whatever that of the imports was.
    templates.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

    const source = prebuiltModule({ components: new Map(components), files: saveFiles(built), templates });
    await replaceFile(out, source);
    return `${sizesOf(built)}\n\nWrote ${out}: ${sizeOf(Buffer.byteLength(source))}. Load it before your components.`;
  },
});

function outputFile(out: string | undefined): string {
  if (!out || !/\.m?js$/.test(out)) {
    throw new Error("build needs a JavaScript file to write. Pass --out <file>, as in: --out dist/assets.js");
  }
  if (statSync(out, { throwIfNoEntry: false }) && !isBuild(out)) {
    throw new Error(`${out} exists, and is not an earlier build. Choose another --out, or remove it.`);
  }
  return out;
}

/** What each component may download. A file that several share counts for each. */
function sizesOf(builds: readonly Build[]): string {
  const gzipped = new Map<string | Uint8Array, number>();
  const rows = builds.map(({ code, files }) => {
    const served = [...files].filter(([path]) => !path.endsWith(".map")).map(([, content]) => content);
    const parts = [code.css, code.js, ...served].filter((part) => part !== undefined);
    for (const part of parts) if (!gzipped.has(part)) gzipped.set(part, gzipSync(part).length);
    const total = (size: (part: string | Uint8Array) => number): string =>
      sizeOf(parts.reduce((sum, part) => sum + size(part), 0));
    return [code.name, total((part) => Buffer.byteLength(part)), total((part) => gzipped.get(part)!)];
  });
  return columns([["Component", "Size", "Gzipped"], ...rows], 1);
}
