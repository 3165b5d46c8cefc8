import { fileURLToPath, pathToFileURL } from "node:url";
import { readBytes, readText } from "../../input/files.js";
import { ClientBundles } from "../bundler/client-bundles.js";
import type { BundledClient, Outcome } from "../bundler/clients.js";
import type { Minifier } from "../bundler/minifier.js";
import { needsCompiling, Stylesheets } from "../bundler/stylesheets.js";
import type { CheckedDefinition } from "../component/checked-definition.js";
import { inField, naming } from "../component/errors.js";
import type { AssetType } from "../component/media.js";
import type { Eventually } from "../store/eventually.js";
import { prebuiltFor } from "./ahead.js";
import { build, type Build } from "./build.js";
import type { Reader } from "./files.js";
import type { Settings } from "./settings.js";

/** The paths of the files behind a component's stylesheets, images and fonts, and of those behind its scripts. */
export type SourceFiles = Record<AssetType, Set<string>>;

/**
 * Each component's latest build. Most are made, or taken from `tagalong build`, at definition. One that needs the bundler, which is asynchronous and
 * takes all clients at once, waits until it is first needed.
 */
export class Builds {
  readonly latest = new Map<string, Build>();
  /** The components that have yet to be built. */
  readonly waiting = new Map<string, CheckedDefinition>();
  /** Under `dev` alone. Those of a build that failed are here too. */
  readonly sources = new Map<string, SourceFiles>();
  readonly #definitions = new Map<string, CheckedDefinition>();
  readonly #clients: ClientBundles;
  readonly #stylesheets: Stylesheets;

  constructor(
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
    private readonly minifier?: Minifier,
  ) {
    this.#clients = new ClientBundles(settings, warn);
    this.#stylesheets = new Stylesheets(settings, warn);
  }

  /** Throws whatever can be known to be wrong without the bundler. */
  add(checked: CheckedDefinition): void {
    const { name } = checked;
    const prebuilt = this.settings.dev ? undefined : naming(name, () => prebuiltFor(checked, this.settings));
    const client = prebuilt ? undefined : checked.client;
    const { built, uncompiled } = prebuilt ? { built: prebuilt, uncompiled: [] } : this.#attempt(checked);
    if (client) naming(name, () => inField("client", () => readText(client)));
    this.#definitions.set(name, checked);
    this.#clients.set(name, client);
    if (!client && uncompiled.length === 0) return this.#finish(checked, built);
    this.latest.delete(name);
    this.waiting.set(name, checked);
  }

  remove(name: string): void {
    for (const map of [this.latest, this.waiting, this.sources, this.#definitions]) map.delete(name);
    this.#clients.set(name, undefined);
  }

  /** Builds those that wait, and under `dev` all of them afresh. It gives a promise only if the bundler is needed. */
  update(definitions: readonly CheckedDefinition[]): Eventually<void> {
    const due = this.settings.dev
      ? definitions.filter((checked) => !this.#buildAtOnce(checked))
      : definitions.filter(({ name }) => this.waiting.has(name));
    return due.length > 0 ? this.#bundle(due) : undefined;
  }

  #buildAtOnce(checked: CheckedDefinition): boolean {
    if (checked.client) return false;
    const { built, uncompiled } = this.#attempt(checked);
    if (uncompiled.length === 0) this.#finish(checked, built);
    return uncompiled.length === 0;
  }

  /** One that fails keeps no other from being built. */
  async #bundle(definitions: readonly CheckedDefinition[]): Promise<void> {
    const names = definitions.filter(({ client }) => client).map(({ name }) => name);
    const outcomes = names.length > 0 ? this.#clients.outcomesOf(names) : undefined;
    const results = await Promise.allSettled(
      definitions.map(async (checked) => {
        const outcome = checked.client && (await outcomes!.catch(failIn(checked, "client"))).get(checked.name);
        await this.#complete(checked, outcome && this.#clientOf(checked, outcome));
      }),
    );
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  #clientOf(checked: CheckedDefinition, outcome: Outcome): BundledClient {
    this.#note(checked, "js", outcome.sources);
    return "error" in outcome ? failIn(checked, "client")(outcome.error) : outcome.client;
  }

  /** A compiled stylesheet may import another that needs compiling, so this can take several attempts. */
  async #complete(checked: CheckedDefinition, client: BundledClient | undefined): Promise<void> {
    const compiled = new Map<string, string>();
    for (;;) {
      const { built, uncompiled } = this.#attempt(checked, client, compiled);
      if (uncompiled.length === 0) return this.#finish(checked, built);
      for (const path of uncompiled) {
        const result = await this.#stylesheets.compile(pathToFileURL(path)).catch(failIn(checked, "css"));
        this.#note(checked, "css", result.sources.paths);
        compiled.set(path, "error" in result ? failIn(checked, "css")(result.error) : result.css);
      }
    }
  }

  /** A stylesheet that has yet to be compiled reads as empty, and is listed. */
  #attempt(
    checked: CheckedDefinition,
    client?: BundledClient,
    compiled?: ReadonlyMap<string, string>,
  ): { built: Build; uncompiled: string[] } {
    const uncompiled: string[] = [];
    const reader: Reader = {
      bytes: (file) => {
        this.#note(checked, "css", [fileURLToPath(file)]);
        return readBytes(file);
      },
      text: (file, type) => {
        const path = fileURLToPath(file);
        this.#note(checked, type, [path]);
        if (type === "css" && compiled?.has(path)) return compiled.get(path)!;
        const text = readText(file);
        if (type !== "css" || !needsCompiling(file, text)) return text;
        uncompiled.push(path);
        return "";
      },
    };
    return {
      built: build(checked, this.settings, { reader, client, minifier: this.minifier, warn: this.warn }),
      uncompiled,
    };
  }

  #finish(checked: CheckedDefinition, built: Build): void {
    // It may have been replaced while the bundler ran.
    if (this.#definitions.get(checked.name) !== checked) return;
    this.latest.set(checked.name, built);
    this.waiting.delete(checked.name);
  }

  #note({ name }: CheckedDefinition, type: AssetType, paths: readonly string[]): void {
    if (!this.settings.dev) return;
    if (!this.sources.has(name)) this.sources.set(name, { css: new Set(), js: new Set() });
    for (const path of paths) this.sources.get(name)![type].add(path);
  }
}

/** Throws an error again, with the component and the field in its message. */
function failIn({ name }: CheckedDefinition, field: string): (error: unknown) => never {
  return (error) =>
    naming(name, () =>
      inField(field, () => {
        throw error;
      }),
    );
}
