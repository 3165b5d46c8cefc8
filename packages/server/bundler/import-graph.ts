import { relative, sep } from "node:path";
import type { Plugin, PluginBuild } from "esbuild";

/** Which module imports which. esbuild tells that only of a build that succeeds, so a plugin records it. */
export class ImportGraph {
  readonly plugin: Plugin = { name: "tagalong-import-graph", setup: (build) => this.#record(build) };
  readonly #imports = new Map<string, Set<string>>();

  constructor(private readonly root: string) {}

  #record(build: PluginBuild): void {
    const asked = new Set<string>();
    build.onResolve({ filter: /./ }, async ({ path, ...from }) => {
      // Resolving comes back here.
      const question = JSON.stringify([from.namespace, from.importer, path]);
      if (asked.has(question)) return undefined;
      asked.add(question);
      const found = await build.resolve(path, from);
      if (!found.path || found.external) return undefined;
      const importer = this.#nameOf(from.namespace, from.importer);
      const imports = this.#imports.get(importer) ?? new Set();
      this.#imports.set(importer, imports.add(this.#nameOf(found.namespace, found.path)));
      return undefined;
    });
  }

  /** Each module that an entry reaches, nearest first, with the chain of imports that leads to it. */
  chainsFrom(entry: string): Map<string, string[]> {
    const chains = new Map<string, string[]>([[entry, []]]);
    for (const [module, chain] of chains) {
      for (const next of [...(this.#imports.get(module) ?? [])].sort()) {
        if (!chains.has(next)) chains.set(next, [...chain, next]);
      }
    }
    return chains;
  }

  /** As in esbuild's messages. */
  #nameOf(namespace: string, path: string): string {
    return namespace === "file" ? relative(this.root, path).replaceAll(sep, "/") : `${namespace}:${path}`;
  }
}
