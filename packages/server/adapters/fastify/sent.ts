import type { FastifyReply } from "fastify";
import {
  override,
  pretendEnded,
  pretendHeadersSent,
  refuseEnd,
  refuseWrite,
  saveHeaders,
  undoAll,
} from "../shared/sent.js";
import type { Eventually } from "../../store/eventually.js";

/**
 * Calls `proceed` with a result, in the same tick if it is there. While it is not, the reply looks and acts sent, which
 * is how Fastify knows to skip the remaining hooks and the handler, and to refuse a second `send`.
 */
export function whileSent<T>(
  reply: FastifyReply,
  result: Eventually<T>,
  proceed: (result: T) => void,
  fail: (error: Error) => void,
): void {
  if (!(result instanceof Promise)) return proceed(result);
  const { raw } = reply;
  const undo = undoAll(
    pretendHeadersSent(raw),
    pretendEnded(raw),
    saveHeaders(reply, (name, value) => reply.header(name, value)),
    override(raw, {
      write: (...parameters: unknown[]) => refuseWrite(raw, parameters),
      end: (...parameters: unknown[]) => refuseEnd(raw, parameters),
      flushHeaders() {},
    }),
    override(reply, {
      trailer: () => reply,
      // `return reply` must wait for the real end, since a later hook may take its time too.
      then: (...callbacks: Parameters<FastifyReply["then"]>) => void settled.then(() => reply.then(...callbacks)),
    }),
  );
  // `proceed` goes on to send the response, and throws if Node refuses a header, so its own errors are caught too.
  const settled: Promise<void> = result
    .then(
      (value) => {
        undo();
        proceed(value);
      },
      (error: unknown) => {
        undo();
        throw error;
      },
    )
    .catch(fail);
}
