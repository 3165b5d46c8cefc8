/** A script or a stylesheet: its URL, or the attributes of its tag. */
export type Asset = string | Record<string, string>;

/** What one component needs. Without a name, just a list to load. */
export interface ManifestEntry {
  name?: string;
  version?: string;
  /** One more than the deepest component that this one requires or extends. */
  depth?: number;
  /** Components whose libraries and code come first. Their entries come earlier, or are asked for by name. */
  requires?: string[];
  /** Present if its own code may be fetched in a batch: how many components one batch may hold. */
  batch?: number;
  css?: Asset[];
  js?: Asset[];
  /** Which of `js` is its client module: the `src`, as it is written there. */
  client?: string;
  /** All the modules that its client imports statically, however indirectly. */
  imports?: string[];
  /** Present if its scripts wait until a root nears the viewport, or until the browser is idle. */
  start?: "visible" | "idle";
  /** Components to download once it has a root in the page. */
  preload?: string[];
  /** In a document's header: no script of the response may run until the document is in the page. */
  afterHead?: true;
}

/** The assets that a piece of HTML needs. It holds URLs and never code. */
export type Manifest = ManifestEntry[];

/** What a component's script, or a batch, pushes to the code queue. */
export interface Code {
  name: string;
  version: string;
  /** Runs the component's `js`, and returns its `instanceJs` if it has one. */
  js?: () => unknown;
  /** In a batch only: the text of its stylesheet. */
  css?: string;
}
