import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import type { OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { stampOf } from "../../input/files.js";

/** The files that a run of the bundler read, and whether they are still as they were. */
export class Sources {
  /** What each file that a plugin loaded was made from besides, such as Sass's partials. */
  readonly loadedByPlugins = new Map<string, readonly string[]>();
  readonly #stamps = new Map<string, string | undefined>();
  readonly #startedAt = Date.now() + 1;

  get paths(): string[] {
    return [...this.#stamps.keys()];
  }

  add(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.#stamps.has(path)) continue;
      const stamp = stampOf(path);
      // One that was saved during the run may have been read before that.
      const isSettled = !stamp || (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) < this.#startedAt;
      this.#stamps.set(path, isSettled ? stamp : undefined);
    }
  }

  haveChanged(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  /** The files behind some of esbuild's inputs, which it names from the root, or as `namespace:path`. */
  behind(inputs: Iterable<string>, root: string): string[] {
    return [...inputs].flatMap((input) => {
      const [, virtual] = /^[^/:]{2,}:(.*)/.exec(input) ?? [];
      const path = virtual ?? resolve(root, input);
      return [...(isAbsolute(path) ? [path] : []), ...(this.loadedByPlugins.get(path) ?? [])];
    });
  }

  /** A plugin tells esbuild what it read, but esbuild tells nobody. So this listens in. */
  observe(plugin: Plugin): Plugin {
    const note = (path: string, result: OnLoadResult | null | undefined): void => {
      if (result?.contents !== undefined || result?.errors) this.loadedByPlugins.set(path, result.watchFiles ?? []);
    };
    const setup = (build: PluginBuild): void | Promise<void> =>
      plugin.setup({
        ...build,
        onLoad: (options, load) =>
          build.onLoad(options, async (file) => {
            const result = await load(file);
            note(file.path, result);
            return result;
          }),
      });
    return { name: plugin.name, setup };
  }
}
