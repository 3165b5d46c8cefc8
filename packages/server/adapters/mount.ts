import { serveAsset, type AssetRequest, type AssetResponse } from "../assets/serve.js";
import type { Catalog } from "../registry/catalog.js";

const DEFAULT_PREFIX = "/components";
const PLAIN_PATH = /^(?:\/[\w~%@+-][\w.~%@+-]*)+$/;

/** The registries whose middleware has shown where it is mounted. */
const mounted = new WeakSet<Catalog>();

/** Middleware under a sub-path never sees a request for the default prefix, so the prefix moves under that path. */
export function noteMount(catalog: Catalog, base: string): void {
  if (mounted.has(catalog) || (base !== "" && !PLAIN_PATH.test(base))) return;
  mounted.add(catalog);
  if (base && catalog.settings.prefix === DEFAULT_PREFIX) catalog.configure({ prefix: base + DEFAULT_PREFIX });
}

/** The path of the prefix, which may be a full URL. */
export function prefixPath(catalog: Catalog): string {
  return new URL(`${catalog.settings.prefix}/`, "http://localhost").pathname.slice(0, -1);
}

/** Answers a request for an asset, also one whose path a proxy has cut the start from. `request.url` is a path. */
export function serveMounted(catalog: Catalog, request: AssetRequest): Promise<AssetResponse | undefined> | undefined {
  const exact = serveAsset(catalog, request);
  if (exact) return exact;
  const { prefix } = catalog.settings;
  for (let cut = prefix.lastIndexOf("/"); cut > 0; cut = prefix.lastIndexOf("/", cut - 1)) {
    const guess = serveAsset(catalog, { ...request, url: prefix.slice(0, cut) + request.url });
    // The path may belong to the app, or to another registry.
    if (guess) return guess.then((response) => (response.status < 400 ? response : undefined));
  }
  return undefined;
}
