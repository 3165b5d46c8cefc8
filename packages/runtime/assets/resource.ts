import { resolve } from "../page/dom.js";
import type { Wait } from "../page/wait.js";

export type AssetType = "js" | "css";

/** What the page knows of one URL, whoever loads it. */
export interface Resource {
  readonly url: string;
  /** "loading" includes the pause before another attempt. "done" is for what has run or applies. */
  state: "idle" | "loading" | "done";
  failures: number;
  /** The moment at which its last attempt was given up. */
  failedAt: number;
  /** Those that want to know when the present attempt ends. */
  readonly waits: Set<Wait>;
  /** Whether the first page has a tag for it with the page's nonce, which injected markup lacks. */
  isVouched?: boolean;
  /** Whether it was loaded for a component or by hand, and not by a tag of the page's own. */
  isOurs?: boolean;
  /** Whether a library has been downloaded ahead of its turn, or that was tried. */
  isAskedEarly?: boolean;
  /** Whether a client threw as it was imported. */
  hasThrown?: boolean;
  /** A stylesheet's tag. */
  tag?: HTMLElement;
}

/** A resource as one manifest, root or caller asks for it. */
export interface Asset {
  type: AssetType;
  role: "library" | "client" | "own" | "variables";
  resource: Resource;
  attrs: Record<string, string>;
  /** The `<name>.<version>` of the component that lists it. */
  owner: string;
  /** Stylesheets stand in the order of their ranks. */
  rank: string;
}

const resources: Record<string, Resource> = {};

/** One URL is a different resource for each `use` that is made of it. */
export function toResource(use: string, given: string, base?: string): Resource {
  const url = resolve(given, base);
  return (resources[use + url] ??= { url, state: "idle", failures: 0, failedAt: 0, waits: new Set() });
}
