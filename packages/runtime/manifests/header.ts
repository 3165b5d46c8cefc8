import type { Manifest } from "../../protocol/manifest.js";
import { toAsset } from "../assets/asset.js";
import { loadScript } from "../assets/scripts.js";
import { report } from "../report.js";
import { folder } from "../settings.js";
import { readEntries, type Entry } from "./entry.js";

/** `inflate.js` adds this to the code queue. */
declare const $tagalong: { inflate(bytes: Uint8Array): Uint8Array<ArrayBuffer> };

const REMEMBERED = 100;

/** Decoding takes several turns of the event loop, which a response that we have seen before need not wait for. */
const decoded = new Map<string, Manifest>();

/** A damaged value is reported, and costs the others nothing. */
export async function readHeader(header: string, url: string): Promise<Entry[]> {
  const manifests = header.split(",").map(async (value) => {
    try {
      const manifest = decoded.get(value) ?? (await decode(value));
      if (decoded.size > REMEMBERED) decoded.clear();
      decoded.set(value, manifest);
      return readEntries(manifest, url);
    } catch (cause) {
      report(new Error("Damaged manifest", { cause }), { url });
      return [];
    }
  });
  return (await Promise.all(manifests)).flat();
}

async function decode(value: string): Promise<Manifest> {
  const bytes = Uint8Array.from(atob(value), (character) => character.charCodeAt(0));
  let body;
  if (self.DecompressionStream) {
    body = new Response(bytes).body!.pipeThrough(new DecompressionStream("deflate"));
  } else {
    await loadScript(toAsset("js", folder + "inflate.js"));
    body = $tagalong.inflate(bytes);
  }
  return new Response(body).json() as Promise<Manifest>;
}
