import { realpathSync } from "node:fs";
import { dirname, extname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";
import { readText } from "../../input/files.js";
import { dialectOf } from "../css/dialect.js";
import { isRelative } from "../css/urls.js";
import { BuildError } from "./errors.js";
import { commonOptions, loadEsbuild, messagesOf, projectOf } from "./esbuild.js";
import type { BundlerSettings } from "./options.js";
import { Sources } from "./sources.js";

export type Compiled = { sources: Sources } & ({ css: string } | { error: BuildError });

/** Whether a stylesheet is for the bundler's plugins to read first. */
export function needsCompiling(file: URL, text: string): boolean {
  return /\.(?:p|post)css$/.test(file.pathname) || dialectOf(text, file) !== undefined;
}

/** Turns stylesheets that are not plain CSS into CSS, each once, or under `dev` once for each change. */
export class Stylesheets {
  readonly #compiled = new Map<string, Promise<Compiled>>();

  constructor(
    private readonly settings: BundlerSettings,
    private readonly warn: (message: string) => void,
  ) {}

  async compile(file: URL): Promise<Compiled> {
    const known = await this.#compiled.get(file.href)?.catch(() => undefined);
    if (known && (!this.settings.dev || ("css" in known && !known.sources.haveChanged()))) return known;
    const compiled = this.#compile(file);
    this.#compiled.set(file.href, compiled);
    return compiled;
  }

  async #compile(file: URL): Promise<Compiled> {
    const sources = new Sources();
    const path = realpathSync(fileURLToPath(file));
    const compiled = this.settings.bundler?.plugins?.length
      ? await throughPlugins(path, this.settings, sources)
      : undefined;
    sources.add([path]);
    if (compiled) return compiled;

    const css = readText(file);
    const dialect = dialectOf(css, file);
    if (dialect) {
      this.warn(
        `The stylesheet ${path} has ${dialect}, which browsers do not read, and is served as it is. Give the ` +
          `registry an esbuild plugin that compiles it: bundler: { plugins: [ … ] }.`,
      );
    }
    return { sources, css };
  }
}

/** `undefined` if no plugin would have the file. */
async function throughPlugins(
  path: string,
  settings: BundlerSettings,
  sources: Sources,
): Promise<Compiled | undefined> {
  const { build } = await loadEsbuild();
  const root = projectOf([path]);
  const result = await build({
    ...commonOptions(settings, root),
    entryPoints: [path],
    loader: { [extname(path)]: "css" },
    plugins: [
      keepUrls(dirname(path)),
      ...settings.bundler!.plugins!.map((plugin) => sources.observe(plugin as Plugin)),
    ],
  }).catch(messagesOf);

  sources.add([...sources.loadedByPlugins.values()].flat());
  if (Array.isArray(result)) {
    const isTaken = sources.loadedByPlugins.size > 0 || result[0]!.pluginName;
    return isTaken ? { sources, error: new BuildError(result[0]!, root) } : undefined;
  }
  sources.add(sources.behind(Object.keys(result.metafile!.inputs), root));
  const css = result.outputFiles!.find((file) => file.path.endsWith(".css"))?.text;
  return sources.loadedByPlugins.size > 0 && css !== undefined ? { sources, css } : undefined;
}

/** Leaves images and fonts to be served as those of plain CSS are, with their URLs relative to `folder`. */
function keepUrls(folder: string): Plugin {
  return {
    name: "tagalong-urls",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
        if (kind !== "url-token" && (kind !== "import-rule" || isRelative(path))) return undefined;
        const moved = isRelative(path) ? relative(folder, resolve(resolveDir, path)).replaceAll(sep, "/") : path;
        return { path: moved, external: true };
      });
    },
  };
}
