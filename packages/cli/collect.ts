import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { staticAssets } from "../server/assets/static-assets.js";
import { defineCommand } from "./command.js";
import { loadProject, PROJECT_HELP, PROJECT_OPTIONS } from "./project.js";

export const collect = defineCommand({
  usage: "collect [paths...] --out <folder>",
  summary: "Write all static assets and manifests to a folder, for a CDN",
  details: `Earlier versions in it are kept.\n${PROJECT_HELP}`,
  options: {
    out: { value: "folder", help: "The folder that will be served at the static prefix" },
    "static-prefix": { value: "url", help: "The server's staticPrefix, if --config does not set it" },
    ...PROJECT_OPTIONS,
    "dry-run": { help: "Write nothing" },
    verbose: { help: "Print each path" },
  },
  async run(values, paths) {
    const { out, "static-prefix": staticPrefix, "dry-run": isDry } = values;
    if (!out) throw new Error("collect needs a folder to write to. Pass --out <folder>.");
    const core = await loadProject(values, paths);
    if (staticPrefix) core.configure({ staticPrefix });

    const assets = [...(await staticAssets(core))];
    // The folder may be in use, so a manifest comes after all that it names.
    assets.sort(([a], [b]) => Number(a.startsWith("manifest/")) - Number(b.startsWith("manifest/")));
    const written: string[] = [];
    for (const [path, content] of assets) {
      const [file, bytes] = [join(out, path), Buffer.from(content)];
      if ((await readFile(file).catch(() => undefined))?.equals(bytes)) continue;
      if (!isDry) await replace(file, bytes);
      written.push(file);
    }

    const summary =
      `${isDry ? "Would write" : "Wrote"} ${written.length} of ${assets.length} files to ${out}, ` +
      `to be served at ${core.settings.staticPrefix}/.`;
    return [...(values.verbose ? written : []), summary].join("\n");
  },
});

/** In one step, since half a file under an immutable URL would be cached for a year. */
async function replace(file: string, bytes: Uint8Array): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  await mkdir(dirname(file), { recursive: true });
  await writeFile(draft, bytes);
  await rename(draft, file);
}
