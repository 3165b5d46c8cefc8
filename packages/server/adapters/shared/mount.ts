import { serveAsset, type AssetRequest, type AssetResponse } from "../../assets/serve.js";
import type { RegistryCore } from "../../registry/registry-core.js";
import { DEFAULT_PREFIX } from "../../registry/settings.js";

/** A mount path with a parameter is a visitor's text. It must stay short, and hold no dot segment, encoded or not. */
const PLAIN_PATH = /^(?!.{200})(?:\/(?!%2e)[\w~%@+-][\w.~%@+-]*)*$/i;

/** The registries whose middleware has shown where it is mounted. */
const mounted = new WeakSet<RegistryCore>();

/** Middleware under a sub-path never sees a request for the default prefix, so the prefix moves under that path. */
export function noteMount(core: RegistryCore, base: string): void {
  if (mounted.has(core) || !PLAIN_PATH.test(base)) return;
  mounted.add(core);
  const isOutOfReach = core.settings.prefix === DEFAULT_PREFIX && base !== "" && base !== DEFAULT_PREFIX;
  if (isOutOfReach) core.configure({ prefix: base + DEFAULT_PREFIX });
}

/** An asset's headers, with the `Vary` that earlier middleware has set, as that for CORS does. */
export function keepingVary(
  { headers }: AssetResponse,
  earlier: string | number | string[] | undefined,
): Record<string, string> {
  return earlier && headers.vary ? { ...headers, vary: `${String(earlier)}, ${headers.vary}` } : headers;
}

/** Answers a request for an asset, also one whose path has lost its start to a proxy. */
export function serveMounted(
  core: RegistryCore,
  request: AssetRequest,
  base: string,
): Promise<AssetResponse | undefined> | undefined {
  const exact = serveAsset(core, request);
  if (exact) return exact;
  const { prefix } = core.settings;
  for (let cut = prefix.lastIndexOf("/"); cut > 0; cut = prefix.lastIndexOf("/", cut - 1)) {
    for (const rest of [request.url, request.url.slice(base.length)]) {
      const guess = serveAsset(core, { ...request, url: prefix.slice(0, cut) + rest });
      // The path may belong to the app, or to another registry.
      if (guess) return guess.then((response) => (response.status < 400 ? response : undefined));
    }
  }
  return undefined;
}
