import { pipeline, Transform, type Readable } from "node:stream";
import type { Rewrite } from "./rewrite.js";

export function isNodeStream(body: unknown): body is Readable {
  return typeof (body as Partial<Readable> | null | undefined)?.pipe === "function";
}

export function rewriteNodeStream(rewrite: Rewrite, body: Readable): Readable {
  const track = rewrite.pieces();
  const tracked = new Transform({
    transform: (chunk: Buffer, _encoding, done) => void track(chunk, false).then((bytes) => done(null, bytes), done),
    flush: (done) => void track(new Uint8Array(), true).then((bytes) => done(null, bytes), done),
  });
  // The pipeline passes an error on to the last stream, where the framework finds it.
  return pipeline(body, tracked, () => {});
}
