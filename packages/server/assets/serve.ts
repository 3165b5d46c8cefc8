import { RELOAD_CHANGES, RELOAD_SCRIPT } from "../../protocol/reload.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { noteMiddleware } from "../registry/missing-middleware.js";
import { digest } from "../registry/digest.js";
import { compress, negotiate, PLATFORM_COMPRESSES } from "./compression.js";
import { contentTypeOf, isCompressible } from "./content-types.js";
import { answerReload, type Connection } from "./reload-routes.js";
import { findAsset, OWN_PATHS, Refusal, type Found } from "./routes.js";

/** A request and a response as any framework can give and take them. */
export interface AssetRequest {
  method: string;
  /** A full URL, or a path with its query. */
  url: string;
  header(name: string): string | null | undefined;
  connection?: Connection | undefined;
}

export interface AssetResponse {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array | undefined;
}

const CACHE_CONTROL = {
  immutable: "public, max-age=31536000, immutable",
  private: "private, max-age=31536000, immutable",
  revalidate: "no-cache",
};

/** Below this, compressing saves less than its header costs. */
const MIN_COMPRESSED_BYTES = 256;

/** Answers a request for an asset. For a URL that is not ours it gives `undefined` at once, so that other requests wait for nothing. */
export function serveAsset(core: RegistryCore, request: AssetRequest): Promise<AssetResponse> | undefined {
  const base = `${withoutOrigin(core.settings.prefix)}/`;
  const [, pathname = "", query] = /^([^?#]*)(?:\?([^#]*))?/.exec(withoutOrigin(request.url))!;
  const path = pathname.slice(base.length);
  if (!pathname.startsWith(base)) return undefined;
  if (core.reload && request.method === "GET" && (path === RELOAD_SCRIPT || path === RELOAD_CHANGES)) {
    return answerReload(core.reload, path, new URLSearchParams(query), request.connection);
  }
  if (!OWN_PATHS.test(path)) return undefined;
  noteMiddleware();
  return answer(core, request, decoded(path), new URLSearchParams(query).get("v"));
}

/** A folder's files may have any name, and some proxies encode a batch's commas. */
function decoded(path: string): string {
  try {
    return path.startsWith("files/") && !/%2f/i.test(path) ? decodeURIComponent(path) : path.replace(/%2c/gi, ",");
  } catch {
    return path;
  }
}

function withoutOrigin(url: string): string {
  return url.replace(/^(?:https?:)?\/\/[^/]*/i, "");
}

async function answer(
  core: RegistryCore,
  request: AssetRequest,
  path: string,
  version: string | null,
): Promise<AssetResponse> {
  let response: AssetResponse;
  try {
    if (request.method !== "GET" && request.method !== "HEAD") throw new Refusal(405, "Assets are read with GET.");
    response = await present(request, path, await findAsset(core, path, version));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    response = refuse(error);
  }
  const { status, headers, body } = response;
  headers["x-content-type-options"] = "nosniff";
  // Fonts and modules are fetched with CORS, and a CDN that pulls from the app passes this on.
  if (path.startsWith("files/") && core.settings.staticPrefix !== core.settings.prefix) {
    headers["access-control-allow-origin"] = "*";
  }
  const isFinal = !PLATFORM_COMPRESSES || !headers["content-encoding"];
  if (body && isFinal) headers["content-length"] = String(body.length);
  return { status, headers, body: request.method === "HEAD" ? undefined : body };
}

async function present(request: AssetRequest, path: string, found: Found): Promise<AssetResponse> {
  const body = typeof found.body === "string" ? Buffer.from(found.body) : found.body;
  // A file's path holds the hash of its content, which may be large.
  const hash = digest(path.startsWith("files/") ? path : body, 20);
  const headers = { "cache-control": CACHE_CONTROL[found.caching], etag: `W/"${hash}"`, vary: "Accept-Encoding" };
  const known = request.header("if-none-match");
  if (known === "*" || known?.includes(`"${hash}"`)) return { status: 304, headers, body: undefined };

  const type = contentTypeOf(path);
  const encoding =
    body.length >= MIN_COMPRESSED_BYTES && isCompressible(type) && negotiate(request.header("accept-encoding") ?? "");
  if (!encoding) return { status: 200, headers: { ...headers, "content-type": type }, body };
  const encoded = { ...headers, "content-type": type, "content-encoding": encoding };
  return { status: 200, headers: encoded, body: PLATFORM_COMPRESSES ? body : await compress(body, encoding, hash) };
}

function refuse({ status, message }: Refusal): AssetResponse {
  const headers = { "cache-control": "no-store", "content-type": "text/plain; charset=utf-8" };
  return { status, headers: status === 405 ? { ...headers, allow: "GET, HEAD" } : headers, body: Buffer.from(message) };
}
