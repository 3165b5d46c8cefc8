import { resolve } from "../page.js";

export type AssetType = "js" | "css";

/** What the page knows of one URL, whoever loads it. */
export interface Resource {
  url: string;
  failures: number;
  /** Whether it has run or applies. */
  loaded?: boolean;
  /** Whether it is on its way, or waiting to be tried again. */
  pending?: boolean;
  preload?: unknown;
  /** Whether the first page has a tag for it with the page's nonce, which injected markup lacks. */
  vouched?: boolean;
  /** A stylesheet's tag. */
  tag?: HTMLElement;
  /** Stylesheets stand in the order of their ranks. */
  rank?: string;
}

/** A resource as one manifest, root or caller asks for it. */
export interface Asset {
  kind: AssetType;
  resource: Resource;
  attrs: Record<string, string>;
  /** On a component's own code, as opposed to a library: `<name>.<version>`. */
  owner: string | false;
}

export const resources: Record<string, Resource> = {};

export function toResource(kind: string, given: string, base?: string): Resource {
  const url = resolve(given, base);
  return (resources[kind + url] ??= { url, failures: 0 });
}
