import type { Manifest } from "../../protocol/manifest.js";
import { needScript } from "../assets/scripts.js";
import { guard } from "../page/report.js";
import { folder } from "../page/settings.js";
import { until } from "../page/wait.js";
import { readEntries, type Entry } from "./entry.js";

/** `inflate.js` adds this to the code queue. */
declare const $tagalong: { inflate(bytes: Uint8Array): Uint8Array<ArrayBuffer> };

/** Decoding takes several turns of the event loop, which a response that we have seen before need not wait for. */
const decoded: Record<string, Manifest> = {};

/** A damaged value is reported, and costs the others nothing. */
export async function readHeader(header: string, url: string): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const value of header.split(",")) {
    await guard({ url }, async () => entries.push(...readEntries((decoded[value] ??= await decode(value)), url)));
  }
  return entries;
}

async function decode(value: string): Promise<Manifest> {
  const bytes = Uint8Array.from(atob(value), (character) => character.charCodeAt(0));
  const body = self.DecompressionStream
    ? new Response(bytes).body!.pipeThrough(new DecompressionStream("deflate"))
    : await inflate(bytes);
  return new Response(body).json() as Promise<Manifest>;
}

async function inflate(bytes: Uint8Array): Promise<BodyInit> {
  const [script] = readEntries([{ js: [folder + "inflate.js"] }])[0]!.js;
  await until((wait) => needScript(script!, wait));
  return $tagalong.inflate(bytes);
}
