import { reload } from "#browser-scripts";
import { RELOAD_SCRIPT } from "../../protocol/reload.js";
import type { LiveReload } from "../registry/reload/live-reload.js";

/** What Node's sockets tell, where an adapter has one. */
export interface Connection {
  destroyed?: boolean;
  server?: { listening?: boolean };
}

/** How many milliseconds a request for changes waits for one. */
const LONG_WAIT = 25_000;
/** Where nothing tells that the server is closing, or while an error may be mended unseen. */
const SHORT_WAIT = 500;

/** Answers the two requests of live reload: for its script, and for changes. */
export async function answerReload(
  live: LiveReload,
  path: string,
  query: URLSearchParams,
  connection: Connection | undefined,
): Promise<{ status: number; headers: Record<string, string>; body: Uint8Array }> {
  const headers = { "cache-control": "no-store", "x-content-type-options": "nosniff" };
  if (path === RELOAD_SCRIPT) {
    return {
      status: 200,
      headers: { ...headers, "content-type": "text/javascript; charset=utf-8" },
      body: Buffer.from(reload),
    };
  }

  const server = connection?.server;
  const wait = query.has("wait") ? (server && query.get("wait") === "long" ? LONG_WAIT : SHORT_WAIT) : 0;
  const end = performance.now() + wait;
  const mayWait = (): boolean => performance.now() < end && server?.listening !== false && !connection?.destroyed;
  const body = Buffer.from(JSON.stringify(await live.changesSince(query.get("since") ?? "", mayWait)));
  // A closing server waits for a connection that is kept alive, which the next request would keep in use for ever.
  const closing: Record<string, string> = server?.listening ? {} : { connection: "close" };
  return { status: 200, headers: { ...headers, ...closing, "content-type": "application/json" }, body };
}
