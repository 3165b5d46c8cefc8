import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { staticAssets } from "../server/assets/static-assets.js";
import { defineCommand } from "./command.js";
import { loadComponents, PROJECT_HELP, PROJECT_OPTIONS } from "./project.js";
import { replaceFile } from "./write.js";

export const collect = defineCommand({
  usage: "collect [paths...] --out <folder>",
  summary: "Write all static assets and manifests to a folder, for a CDN",
  details: `Earlier versions in it are kept.\n${PROJECT_HELP} Or name the output of build alone.`,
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
    const { settings, components } = await loadComponents(values, paths, staticPrefix);

    const assets = [...staticAssets(settings, components)];
    // The folder may be in use, so a manifest comes after all that it names.
    assets.sort(([a], [b]) => Number(a.startsWith("manifest/")) - Number(b.startsWith("manifest/")));
    const written: string[] = [];
    for (const [path, content] of assets) {
      const [file, bytes] = [join(out, path), Buffer.from(content)];
      if ((await readFile(file).catch(() => undefined))?.equals(bytes)) continue;
      if (!isDry) await replaceFile(file, bytes);
      written.push(file);
    }

    const summary =
      `${isDry ? "Would write" : "Wrote"} ${written.length} of ${assets.length} files to ${out}, ` +
      `to be served at ${settings.staticPrefix}/.`;
    return [...(values.verbose ? written : []), summary].join("\n");
  },
});
