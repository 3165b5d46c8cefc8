import { setImmediate as nextTurn } from "node:timers/promises";
import { viewOf } from "./charset.js";
import type { Finish, Pieces, Rewrite } from "./rewrite.js";

type Bytes = ReadableStream<Uint8Array>;
type Read = Awaited<ReturnType<ReadableStreamDefaultReader<Uint8Array>["read"]>>;

/** A web body is always a stream. One that was made from a string gives a single chunk and ends, with no wait. */
export async function wholeOrStream(body: Bytes | null): Promise<Uint8Array | Bytes> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  // workerd allows one pending read at a time.
  const start = reader.read();
  const reads: Promise<Read>[] = [start, start.then(() => reader.read())];
  const [first, second] = (await Promise.race([Promise.all(reads), nextTurn()])) ?? [];
  if (second?.done) return bytesOf(first?.value ?? "");
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await (reads.shift() ?? reader.read());
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

export async function rewriteWebBody(rewrite: Rewrite, given: Bytes | null): Promise<Finish<Buffer | Bytes>> {
  const body = await wholeOrStream(given);
  if (!(body instanceof Uint8Array)) return () => body.pipeThrough(transformOf(rewrite.pieces()));
  const finish = await rewrite.whole(viewOf(body));
  return () => {
    const bytes = finish();
    // A server would add a length to plain bytes, and a response may not have both.
    return bytes && rewrite.head.get("transfer-encoding") ? new Blob([new Uint8Array(bytes)]).stream() : bytes;
  };
}

function transformOf(track: Pieces): TransformStream<Uint8Array, Uint8Array> {
  const pass = (bytes: Uint8Array, controller: TransformStreamDefaultController<Uint8Array>): void => {
    if (bytes.length > 0) controller.enqueue(bytes);
  };
  return new TransformStream({
    transform: async (chunk, controller) => pass(await track(bytesOf(chunk), false), controller),
    flush: async (controller) => pass(await track(new Uint8Array(), true), controller),
  });
}

/** Servers on Node also accept a stream of strings. */
function bytesOf(chunk: Uint8Array | string): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}
