import { bundleClients, type Bundle, type Outcome } from "./clients.js";
import type { BundlerSettings } from "./options.js";

/** A registry's clients, which are bundled together when the first is needed. */
export class ClientBundles {
  readonly #files = new Map<string, URL>();
  /** The bundle that each client is in. */
  readonly #bundles = new Map<string, Promise<Bundle>>();

  constructor(
    private readonly settings: BundlerSettings,
    private readonly warn: (message: string) => void,
  ) {}

  /** Sets a component's client, or with `undefined` removes it. */
  set(name: string, file: URL | undefined): void {
    if (this.#files.get(name)?.href === file?.href) return;
    this.#bundles.delete(name);
    if (file) this.#files.set(name, file);
    else this.#files.delete(name);
  }

  async outcomesOf(names: readonly string[]): Promise<Map<string, Outcome | undefined>> {
    if (this.settings.dev) await this.#dropIfStale(names);
    if (names.some((name) => this.#files.has(name) && !this.#bundles.has(name))) this.#bundle();
    const outcomes = names.map(async (name) => [name, (await this.#bundles.get(name))?.outcomes.get(name)] as const);
    return new Map(await Promise.all(outcomes));
  }

  /** A fault may be mended by a file that was not there to be read, so a client that has one is always tried again. */
  async #dropIfStale(names: readonly string[]): Promise<void> {
    const [pending] = this.#bundles.values();
    const bundle = await pending;
    if (!bundle) return;
    const isSound = (name: string): boolean => "client" in (bundle.outcomes.get(name) ?? {});
    // Another request may have started the next bundle meanwhile.
    const [latest] = this.#bundles.values();
    if (latest === pending && (!names.every(isSound) || bundle.sources.haveChanged())) this.#bundles.clear();
  }

  #bundle(): void {
    if (this.settings.dev) this.#bundles.clear();
    const files = new Map([...this.#files].filter(([name]) => !this.#bundles.has(name)));
    if (this.#bundles.size > 0) {
      this.warn(
        `Component "${[...files.keys()].join('", "')}": its client was defined after the others were bundled, so it ` +
          `shares no module with them, and other processes may give it other URLs. Define every component before ` +
          `the first request, as discover() does, or start from the output of "tagalong build".`,
      );
    }
    const bundle = bundleClients(files, this.settings);
    for (const name of files.keys()) this.#bundles.set(name, bundle);
    bundle.then(
      ({ warnings }) => warnings.forEach((warning) => this.warn(warning)),
      // esbuild itself did not run, which may pass.
      () => files.forEach((_file, name) => this.#bundles.get(name) === bundle && this.#bundles.delete(name)),
    );
  }
}
