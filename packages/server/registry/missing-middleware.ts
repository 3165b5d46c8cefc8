import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { setTimeout } from "node:timers";
import { trySchedule } from "./schedule.js";

/** Node reports each response of each of its HTTP servers here. */
const RESPONSES = "http.server.response.finish";
/** Long enough for a page that has the runtime's tag written in to ask for it. */
const GRACE_MS = 2000;

/** For the whole process, since a component may be rendered by one registry and tracked by another. */
let state: "unknown" | "watching" | "settled" = "unknown";

/** A component was tracked or an asset was served, so the app is set up. */
export function noteMiddleware(): void {
  state = "settled";
}

/**
 * Looks for a missing middleware after a render outside it. That alone proves nothing, as the HTML may be for a cache.
 * So it warns only if a browser is then answered, in a process that has never tracked a component or served an asset.
 */
export function watchForMiddleware(name: string, warn: (message: string) => void): void {
  if (state !== "unknown") return;
  let hasAnswered = false;
  const onResponse = (message: unknown): void => {
    const { headers } = (message as { request: IncomingMessage }).request;
    hasAnswered ||= "sec-fetch-dest" in headers || Boolean(headers.accept?.includes("text/html"));
  };
  const conclude = (): void => {
    unsubscribe(RESPONSES, onResponse);
    if (state === "settled") return;
    state = hasAnswered ? "settled" : "unknown";
    if (!hasAnswered) return;
    warn(
      `Component "${name}" was rendered and a browser was answered, but nothing tracks responses or serves assets, ` +
        `so its CSS and scripts will not load. Add middleware() from tagalong/node or tagalong/hono, or the plugin ` +
        `from tagalong/fastify, ahead of your routes.`,
    );
  };
  if (!trySchedule(() => setTimeout(conclude, GRACE_MS).unref())) return;
  state = "watching";
  subscribe(RESPONSES, onResponse);
}
