import type { IncomingMessage } from "node:http";
import type { Incoming } from "./adapter.js";

export function incomingOf(request: IncomingMessage, url: string, base: string): Incoming {
  const { method = "GET", socket } = request;
  return { method, url, base, header: (name) => request.headers[name]?.toString(), connection: socket };
}
