import { deflate } from "pako";
import type { Manifest } from "../../protocol/manifest.js";
import { boundedCache } from "../store/memory.js";

/** Proxies refuse longer lines. */
const MAX_VALUE_BYTES = 4096;
const SEPARATOR = ", ";

/** An app sends the same few manifests again and again. */
const encoded = boundedCache(4 * 2 ** 20);

/** As much of a manifest as the budget allows, from its start, so that what an entry requires comes no later. */
export function packHeader(manifest: Manifest, budget: number): { value: string; overflow: Manifest } {
  let value = "";
  let overflow = manifest;
  while (overflow.length > 0 && value.length < budget) {
    const separator = value && SEPARATOR;
    const left = budget - value.length - separator.length;
    const count = mostThatFit(overflow, Math.min(MAX_VALUE_BYTES, left));
    if (count === 0) break;
    value += separator + encode(overflow.slice(0, count));
    overflow = overflow.slice(count);
    if (left <= MAX_VALUE_BYTES) break;
  }
  return { value, overflow };
}

function mostThatFit(manifest: Manifest, bytes: number): number {
  if (encode(manifest).length <= bytes) return manifest.length;
  let fits = 0;
  for (let tooMany = manifest.length; tooMany - fits > 1;) {
    const middle = (fits + tooMany) >> 1;
    if (encode(manifest.slice(0, middle)).length <= bytes) fits = middle;
    else tooMany = middle;
  }
  return fits;
}

function encode(manifest: Manifest): string {
  const json = JSON.stringify(manifest);
  let value = encoded.get(json);
  if (value === undefined) encoded.set(json, (value = Buffer.from(deflate(json)).toString("base64")));
  return value;
}
