import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createSecureServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { handleAssets, trackDependencies, type Content, type TrackOptions } from "tagalong";
import { selfSigned } from "./certificate.js";

export const PROTOCOLS = ["HTTP/1.1", "HTTP/2"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** What to answer, by path. */
export type Routes = Record<string, () => Response | Promise<Response>>;

const HTML = { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" };

export const plain = (html: string) => () => new Response(html, { headers: HTML });

export const tracked = (render: () => Content, options?: TrackOptions) => async () => {
  const { html, headers } = await trackDependencies(render, options);
  return new Response(html, { headers: { ...HTML, ...headers } });
};

/** A peer's file, cached as well as ours are. */
export const asset = (type: "css" | "javascript", body: string) => () =>
  new Response(body, { headers: { "content-type": `text/${type}`, "cache-control": "max-age=31536000, immutable" } });

export const library = (file: string) => asset("javascript", readFileSync(new URL(import.meta.resolve(file)), "utf8"));

export const documentOf = (head: string, body: string) =>
  `<!doctype html><html><head><link rel="icon" href="data:,">${head}</head><body>${body}</body></html>`;

/** Serves the routes and the components' assets on loopback, each after the same delay. */
export async function startSite(protocol: Protocol, latency: number, routes: Routes) {
  const requests: string[] = [];

  async function respond({ url = "", httpVersion, headers }: IncomingMessage, response: ServerResponse) {
    assert.equal(httpVersion, protocol === "HTTP/2" ? "2.0" : "1.1");
    requests.push(url);
    await sleep(latency);
    const request = new Request(origin + url, { headers: { "accept-encoding": headers["accept-encoding"] ?? "" } });
    const answer = await (routes[url]?.() ?? handleAssets(request));
    assert(answer?.ok, `Nothing is served at ${url}.`);
    const body = Buffer.from(await answer.arrayBuffer());
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(body);
  }

  const server = protocol === "HTTP/2" ? createSecureServer(selfSigned()) : createServer();
  server.on("request", (request: IncomingMessage, response: ServerResponse) => void respond(request, response));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const origin = `${protocol === "HTTP/2" ? "https" : "http"}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, requests };
}
