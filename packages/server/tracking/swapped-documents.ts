import type { Settings } from "../registry/settings.js";
import type { TrackingOptions } from "./options.js";

/**
 * Which tags a document is better off without, if a script has asked for it in order to swap it into a running page.
 * The manifest does their work, also if the document is shown on its own after all.
 */
export function tagsToOmit({ prefetch }: Settings, { nonce, request }: TrackingOptions): "all" | "modules" | "none" {
  const header = (name: string): unknown => headerOf(request, name);
  // A service worker that passes a navigation on, and a browser's prefetch of one, have no destination either.
  const isFetched =
    header("sec-fetch-dest") === "empty" && header("sec-fetch-mode") !== "navigate" && !header("sec-purpose");
  // That page has another nonce, and the browser would report each tag before the runtime could cancel it.
  if (isFetched && nonce) return "all";
  // Without HTTPS a browser does not say, but these libraries do.
  if (!isFetched && !header("hx-request") && !header("x-turbo-request-id")) return "none";
  // Prefetched assets are there by the click, and a tag would ask for some again under another URL. A module's tag is
  // resolved even if it is cancelled, maybe before the head's import map is in, and a browser remembers that failure.
  return prefetch ? "all" : "modules";
}

/** Reads a header from a web request, from Node's or Fastify's, or from Hono's context. */
function headerOf(request: unknown, name: string): unknown {
  const { req, headers = req?.raw?.headers } = (request ?? {}) as { req?: { raw?: Request }; headers?: object };
  const { get, [name]: value } = (headers ?? {}) as Record<string, unknown>;
  return typeof get === "function" ? (headers as Headers).get(name) : value;
}
