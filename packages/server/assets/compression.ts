import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { LRUCache } from "lru-cache";

export type Encoding = "br" | "gzip";

const COMPRESS: Record<Encoding, (body: Uint8Array) => Promise<Uint8Array>> = {
  // The top qualities take ten times as long, and the first visitor would wait for that.
  br: (body) => promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  gzip: (body) => promisify(gzip)(body, { level: 9 }),
};

/** workerd itself compresses a body by its `Content-Encoding`, so it would do that to ours a second time. */
export const PLATFORM_COMPRESSES =
  (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent === "Cloudflare-Workers";

const results = new LRUCache<string, Promise<Uint8Array>>({ maxSize: 64 * 2 ** 20 });

/** The best of ours that an `Accept-Encoding` header allows. */
export function negotiate(header: string): Encoding | undefined {
  const weights = new Map(
    header.split(",").map((item) => {
      const [name, weight = "q=1"] = item.toLowerCase().replace(/\s/g, "").split(";");
      return [name, Number(weight.slice(2)) || 0];
    }),
  );
  const weigh = (encoding: Encoding): number => weights.get(encoding) ?? weights.get("*") ?? 0;
  const best = weigh("br") >= weigh("gzip") ? "br" : "gzip";
  return weigh(best) > 0 ? best : undefined;
}

/** Compresses once for each `identity` of the content. */
export function compress(body: Uint8Array, encoding: Encoding, identity: string): Promise<Uint8Array> {
  const key = `${encoding} ${identity}`;
  let result = results.get(key);
  if (!result) results.set(key, (result = COMPRESS[encoding](body)), { size: body.length + 256 });
  return result;
}
