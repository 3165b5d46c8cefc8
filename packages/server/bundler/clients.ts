import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildResult, Message, Plugin } from "esbuild";
import { stampOf } from "../../input/files.js";
import { awaitingClient, entries, entryOf, isEntry, missingDefaultWarning, type Clients } from "./entries.js";
import { BuildError, explain, isAboutServerCode } from "./errors.js";
import { commonOptions, loadEsbuild, messagesOf, projectOf } from "./esbuild.js";
import { ImportGraph } from "./import-graph.js";
import type { BundlerSettings } from "./options.js";
import { FILE_NAMES, Output, type ClientFiles } from "./output.js";
import { absoluteFileUrls, readSources, refuseServerCode, setStylesheetsAside } from "./plugins.js";
import { Sources } from "./sources.js";

export interface BundledClient extends ClientFiles {
  /** The files of the stylesheets that it imports, in order. */
  stylesheets: string[];
}

/** What became of one client, and the files that it is made from. */
export type Outcome = { sources: string[] } & ({ client: BundledClient } | { error: BuildError });

export interface Bundle {
  outcomes: ReadonlyMap<string, Outcome>;
  sources: Sources;
  warnings: string[];
}

/** Bundles clients together, so that they share their modules. Those that have a fault are left out. */
export function bundleClients(files: ReadonlyMap<string, URL>, settings: BundlerSettings): Promise<Bundle> {
  const real = (path: string): string => (stampOf(path) ? realpathSync(path) : path);
  // In one order, however they were defined.
  const names = [...files.keys()].sort();
  return new Bundling(new Map(names.map((name) => [name, real(fileURLToPath(files.get(name)!))])), settings).run();
}

class Bundling {
  readonly #root: string;
  readonly #outcomes = new Map<string, Outcome>();
  readonly #sources = new Sources();
  readonly #stylesheets = new Set<string>();
  readonly #awaiting = new Set<string>();
  #warnings: string[] = [];

  constructor(
    private readonly clients: Clients,
    private readonly settings: BundlerSettings,
  ) {
    this.#root = projectOf([...clients.values()]);
  }

  async run(): Promise<Bundle> {
    // One fault can hide another, so it goes on until all that are left succeed.
    for (let names = [...this.clients.keys()]; names.length > 0;) {
      await this.#settleSome(names);
      names = names.filter((name) => !this.#outcomes.has(name));
    }
    if (this.settings.dev) {
      for (const { sources } of this.#outcomes.values()) this.#sources.add(sources);
      this.#sources.add(["tsconfig.json", "package.json"].map((name) => join(this.#root, name)));
    }
    return { outcomes: this.#outcomes, sources: this.#sources, warnings: this.#warnings };
  }

  /** Gives an outcome to all the clients, or an error to some. */
  async #settleSome(names: readonly string[]): Promise<void> {
    let result = await this.#build(names);
    if (Array.isArray(result)) {
      await this.#blame(names);
      if (names.some((name) => this.#outcomes.has(name))) return;
      // No client has the fault on its own, or a save has mended it meanwhile.
      result = await this.#build(names);
    }
    if (Array.isArray(result)) throw new BuildError(result[0]!, this.#root);
    this.#accept(names, result);
  }

  async #build(names: readonly string[], first: readonly Plugin[] = []): Promise<BuildResult | Message[]> {
    const { build } = await loadEsbuild();
    const { dev, bundler = {} } = this.settings;
    const result = await build({
      ...commonOptions(this.settings, this.#root),
      entryPoints: names.map((name) => ({ in: entryOf(name), out: name })),
      format: "esm",
      splitting: true,
      entryNames: FILE_NAMES,
      chunkNames: FILE_NAMES,
      assetNames: FILE_NAMES,
      sourcemap: true,
      sourcesContent: dev,
      define: { "process.env.NODE_ENV": dev ? '"development"' : '"production"', ...bundler.define },
      plugins: [
        ...first,
        entries(this.clients, this.#awaiting),
        refuseServerCode,
        setStylesheetsAside(this.#stylesheets, bundler),
        ...(bundler.plugins ?? []).map((plugin) => this.#sources.observe(plugin as Plugin)),
        absoluteFileUrls(bundler),
        readSources(bundler),
      ],
    }).catch(messagesOf);

    const awaiting = Array.isArray(result) ? result.flatMap((message) => awaitingClient(message) ?? []) : [];
    const news = awaiting.filter((name) => !this.#awaiting.has(name));
    for (const name of news) this.#awaiting.add(name);
    return news.length > 0 ? this.#build(names, first) : result;
  }

  #accept(names: readonly string[], result: BuildResult): void {
    const output = new Output(result, this.#root);
    for (const name of names) {
      const paths = this.#sources.behind(output.inputsOf(name), this.#root);
      const stylesheets = paths.filter((path) => this.#stylesheets.has(path));
      const sources = paths.filter((path) => !this.#stylesheets.has(path));
      this.#outcomes.set(name, { sources, client: { ...output.filesOf(name), stylesheets } });
    }
    this.#warnings = result.warnings
      .filter(({ location }) => !isEntry(location?.file))
      .map((warning) => explain(warning, this.#root))
      .concat(names.flatMap((name) => missingDefaultWarning(name, this.clients.get(name)!) ?? []));
  }

  /** Gives an error to each client that reaches a fault. */
  async #blame(names: readonly string[]): Promise<void> {
    const graph = new ImportGraph(this.#root);
    const messages = await this.#build(names, [graph.plugin]);
    if (!Array.isArray(messages)) return;
    // An import of server code explains the errors within that code.
    messages.sort((a, b) => Number(isAboutServerCode(b)) - Number(isAboutServerCode(a)));

    for (const name of names) {
      const chains = graph.chainsFrom(entryOf(name));
      const chainOf = ({ location }: Message): string[] | undefined => chains.get(location?.file ?? "");
      const fault = messages.find(chainOf) ?? (names.length === 1 ? messages[0] : undefined);
      if (!fault) continue;
      // An entry is not the user's file: its fault is that the client cannot be read.
      const message = isEntry(fault.location?.file) ? { ...fault, location: null, notes: [] } : fault;
      const sources = [this.clients.get(name)!, ...this.#sources.behind(chains.keys(), this.#root)];
      if (message.location) sources.push(resolve(this.#root, message.location.file));
      this.#outcomes.set(name, { sources, error: new BuildError(message, this.#root, chainOf(fault)) });
    }
    if (names.some((name) => this.#outcomes.has(name))) return;
    // A plugin's message may name no module. Halving finds the clients that cause it.
    const middle = names.length >> 1;
    await this.#blame(names.slice(0, middle));
    await this.#blame(names.slice(middle));
  }
}
