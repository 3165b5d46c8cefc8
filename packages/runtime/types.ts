/** A URL, a whole `<script>` or `<link>` tag, or the attributes of one. */
export type AssetInput = string | Record<string, string>;

/** What an instance's function is called with. */
export interface InstanceContext<Data = unknown> {
  /** The id in the instance's token. */
  $id: string;
  /** The component's name. */
  $name: string;
  /** The instance's own copy of its JS variables. */
  $data: Data;
  /** The instance's roots, in document order. */
  $els: HTMLElement[];
  /** Aborts when the instance stops. */
  readonly $signal: AbortSignal;
}

/** Runs for each instance. A function that it returns, or resolves to, is called when the instance stops. */
export type InstanceFunction<Data = unknown> = (context: InstanceContext<Data>) => unknown;

/** The global `Components`. */
export interface Runtime {
  /**
   * Loads a script once, however many ask. Resolves when it has run, and rejects if it cannot be loaded.
   *
   * @example
   * await Components.loadJs({ src: "/vendor/map.js", type: "module" });
   */
  loadJs(asset: AssetInput): Promise<void>;
  /**
   * Loads a stylesheet once, among the libraries. Resolves when it applies, and rejects if it cannot be loaded.
   *
   * @example
   * await Components.loadCss('<link rel="stylesheet" href="/print.css" media="print">');
   */
  loadCss(asset: AssetInput): Promise<void>;
  /**
   * Says that the page has an asset already, so that it is never fetched.
   *
   * @example
   * Components.markScriptLoaded("js", "https://cdn.example/d3.js"); // it is in our bundle
   */
  markScriptLoaded(type: "js" | "css", url: string): void;
  /** Whether a script has run or a stylesheet applies, whoever loaded it. */
  isScriptLoaded(type: "js" | "css", url: string): boolean;
  /**
   * Sets the function that runs for each of a component's instances.
   *
   * @example
   * Components.registerComponent<{ count: number }>("counter", ({ $els, $data }) => $els[0].append(`${$data.count}`));
   */
  registerComponent<Data = unknown>(name: string, fn: InstanceFunction<Data>): void;
  /** Sets the JS variables that a hash stands for. `fn` returns a fresh copy for each instance. */
  registerComponentData(name: string, hash: string, fn: () => unknown): void;
  /**
   * Starts an instance by hand, once its function and its variables are registered. Resolves to the function's result.
   *
   * @example
   * // <div data-comp-id-a1></div>
   * await Components.callComponent("counter", "a1");
   */
  callComponent(name: string, id: string, hash?: string): Promise<unknown>;
  /**
   * Downloads the assets of components, and resolves when they are there. Nothing runs or applies until it is used.
   *
   * @example
   * button.addEventListener("pointerover", () => Components.preload("dialog", "toast"));
   */
  preload(...names: string[]): Promise<void>;
  /** Resolves when nothing is loading or about to start. */
  settled(): Promise<void>;
}
