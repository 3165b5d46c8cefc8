import { once } from "node:events";
import { createServer, request, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import fastifyCompress from "@fastify/compress";
import fastifyHelmet from "@fastify/helmet";
import { getRequestListener } from "@hono/node-server";
import compression from "compression";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { createRegistry } from "tagalong";
import * as forFastify from "tagalong/fastify";
import * as forHono from "tagalong/hono";
import * as forNode from "tagalong/node";
import { onTestFinished } from "vitest";

/** What a handler sends, each framework in its own way. An async iterable is sent in pieces. */
export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: any;
  /** Sent with no type and no String(). */
  node?: any;
}

export interface App {
  routes?: Record<string, () => Answer>;
  /** Mounted at /view/:id. */
  view?: any;
  options?: object;
  base?: string;
  compression?: "before" | "after";
  /** Adds the framework's usual CSP middleware, after ours. */
  csp?: boolean;
  /** Adds middleware that reads JSON and form bodies. */
  parsers?: boolean;
}

const HTML = { "content-type": "text/html; charset=utf-8" };
const isPieces = (body) => !!body?.[Symbol.asyncIterator];

function nodeHttp({ routes = {}, options, view, compression: order }: App) {
  const steps: any[] = [forNode.middleware(options)];
  if (order) steps.splice(order === "before" ? 0 : 1, 0, compression({ threshold: 0 }));
  steps.push((req, res) => {
    const [, id] = /^\/view\/(\w+)/.exec(req.url) ?? [];
    if (id) return forNode.view(view)(Object.assign(req, { params: { id } }), res);
    const { status = 200, headers, body, node } = routes[req.url]?.() ?? { status: 404 };
    if (node) return res.end(node);
    res.writeHead(status, { ...HTML, ...headers });
    if (isPieces(body)) pipeline(body, res).catch(() => {});
    else res.end(body);
  });
  const run = (index, req, res) => steps[index](req, res, () => run(index + 1, req, res));
  return createServer((req, res) => run(0, req, res));
}

const withExpress =
  (express) =>
  ({ routes = {}, options, view, base, compression: order, csp, parsers }: App) => {
    const app = express().set("env", "test");
    if (order === "before") app.use(compression({ threshold: 0 }));
    app.use(forNode.middleware(options));
    if (order === "after") app.use(compression({ threshold: 0 }));
    if (csp) {
      app.use((_, res, next) => {
        res.locals.cspNonce = crypto.randomUUID();
        res.set("content-security-policy", `script-src 'nonce-${res.locals.cspNonce}'`);
        next();
      });
    }
    if (parsers) app.use(express.json(), express.urlencoded({ extended: true }));
    if (view) app.all("/view/:id", forNode.view(view));
    for (const [path, route] of Object.entries(routes)) {
      app.all(path, (_, res) => {
        const { status = 200, headers, body, node } = route();
        if (node) return res.send(node);
        res.status(status).set({ ...HTML, ...headers });
        if (isPieces(body)) Readable.from(body).pipe(res.on("close", () => void body.return()));
        else res.send(body);
      });
    }
    return createServer(base ? express().use(base, app) : app);
  };

async function withFastify({ routes = {}, options = {}, view, base, compression: order, csp, parsers }: App) {
  const root = Fastify();
  const build = async (app) => {
    if (order === "before") await app.register(fastifyCompress, { threshold: 0 });
    await app.register(forFastify.plugin, options);
    if (order === "after") await app.register(fastifyCompress, { threshold: 0 });
    if (csp) await app.register(fastifyHelmet, { enableCSPNonces: true });
    if (parsers) {
      app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, (_, text, done) =>
        done(null, Object.fromEntries(new URLSearchParams(text))),
      );
    }
    if (view) app.all("/view/:id", forFastify.view(view));
    for (const [path, route] of Object.entries(routes)) {
      app.route({
        method: ["GET", "POST"],
        url: path,
        handler(_, reply) {
          const { status = 200, headers, body, node } = route();
          if (node) return node;
          reply.code(status).headers({ ...HTML, ...headers });
          return reply.send(isPieces(body) ? Readable.from(body) : body);
        },
      });
    }
  };
  await (base ? root.register(build, { prefix: base }) : build(root));
  await root.ready();
  return root.server;
}

function withHono({ routes = {}, options, view, base, compression: order, csp, parsers }: App) {
  const app = new Hono();
  if (order === "before") app.use(compress({ threshold: 0 }));
  app.use(forHono.middleware(options));
  if (order === "after") app.use(compress({ threshold: 0 }));
  if (csp) app.use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }));
  if (parsers) {
    app.post("*", async (c, next) => {
      await (c.req.header("content-type")?.includes("json") ? c.req.json() : c.req.formData());
      await next();
    });
  }
  if (view) app.all("/view/:id", forHono.view(view));
  for (const [path, route] of Object.entries(routes)) {
    app.all(path, (c) => {
      const { status = 200, headers, body, node } = route();
      if (node) return c.html(node);
      const sent = isPieces(body) ? Readable.toWeb(Readable.from(body, { objectMode: false })) : body;
      return c.body(sent ?? null, status as any, { ...HTML, ...headers });
    });
  }
  const root = base ? new Hono().route(base, app) : app;
  root.onError((error, c) => c.text(error.message, 500));
  const listener = getRequestListener(root.fetch, { overrideGlobalObjects: false });
  return createServer((req, res) => void listener(req, res));
}

export const frameworks: Record<string, (app: App) => Server | Promise<Server>> = {
  "node:http": nodeHttp,
  "Express 4": withExpress(express4),
  "Express 5": withExpress(express5),
  Fastify: withFastify,
  Hono: withHono,
};

/** A registry whose log the test can read. */
export function loggedRegistry(options = {}) {
  const log: string[] = [];
  const note = (message) => void log.push(message);
  return { log, registry: createRegistry({ ...options, logger: { warn: note, error: note } }) };
}

/** Listens until the test ends. The client is Node's own, which neither decompresses nor follows redirects. */
export async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;

  async function open(path, { body, ...options }: Record<string, any> = {}) {
    const sent = request({ host: "127.0.0.1", port, path, agent: false, ...options }).end(body);
    return ((await once(sent, "response")) as [IncomingMessage])[0];
  }
  async function get(path, options?) {
    const response = await open(path, options);
    const bytes = await buffer(response);
    return {
      status: response.statusCode,
      headers: response.headers as Record<string, any>,
      bytes,
      text: String(bytes),
    };
  }
  return { origin: `http://127.0.0.1:${port}`, open, get };
}
