import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createRegistry, trackDependencies } from "tagalong";
import { onTestFinished } from "vitest";
import { libraries } from "./libraries.js";
import { openPage, type PageOptions } from "./page.js";

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;
type Headers = Record<string, string | string[]>;
/** A whole path, or an expression to test paths with. A query is no part of the path. */
type Pattern = string | RegExp;
type HtmlOptions = NonNullable<Parameters<typeof trackDependencies>[1]> & { headers?: Headers; status?: number };

const TYPES = { ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".json": "application/json" };

/** Starts a real HTTP server with a registry of its own. It stops when the test ends, which fails if a route threw. */
export async function startSite(options?: Parameters<typeof createRegistry>[0]) {
  const site = new Site(createRegistry(options));
  await once(site.server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => site.close());
  return site;
}

export class Site {
  readonly server = createServer((request, response) => {
    this.respond(request, response).catch((error) => {
      this.failures.push(error);
      response.destroy();
    });
  });
  /** The path of each request so far, in order of arrival. */
  readonly requests: string[] = [];
  private routes = new Map<string, Handler>();
  private interceptors: [Pattern, Handler][] = [];
  private failures: unknown[] = [];
  private scripting = true;

  constructor(readonly registry: ReturnType<typeof createRegistry>) {
    this.route("/favicon.ico", (_, response) => response.writeHead(204).end());
    for (const [name, file] of Object.entries(libraries)) {
      this.route(`/lib/${name}.js`, async (_, response) => {
        const code = await readFile(new URL(`../../node_modules/${file}`, import.meta.url));
        response.writeHead(200, { "content-type": "text/javascript; charset=utf-8" }).end(code);
      });
    }
  }

  get port() {
    return (this.server.address() as AddressInfo).port;
  }

  get origin() {
    return `http://127.0.0.1:${this.port}`;
  }

  /** With `javaScript: false`, the page's scripts do not run. `evaluate` still does, but gets no events or timers. */
  open(path = "/", { javaScript = true, ...options }: PageOptions & { javaScript?: boolean } = {}) {
    this.scripting = javaScript;
    return openPage(this.origin + path, options);
  }

  /** Answers a path by hand. A later route replaces an earlier one. */
  route(path: string, handler: Handler) {
    this.routes.set(path, handler);
  }

  /** Serves text as it is, untracked. The type comes from the extension, and is HTML without one. */
  file(path: string, body: string, headers: Headers = {}) {
    const type = `${TYPES[extname(path)] ?? "text/html"}; charset=utf-8`;
    this.route(path, (_, response) => response.writeHead(200, { "content-type": type, ...headers }).end(body));
  }

  /** Serves what `render` returns, through `trackDependencies`. Options may be made afresh for each response. */
  html(path: string, render: (url: URL) => any, options: HtmlOptions | (() => HtmlOptions) = {}) {
    this.route(path, async (request, response) => {
      const { headers, status = 200, ...tracking } = typeof options === "function" ? options() : options;
      const url = new URL(request.url!, this.origin);
      const tracked = await trackDependencies(() => render(url), {
        registry: this.registry,
        request: toWebRequest(request),
        ...tracking,
      });
      response.writeHead(status, { "content-type": "text/html; charset=utf-8", ...tracked.headers, ...headers });
      response.end(tracked.html);
    });
  }

  /** Runs ahead of the route, and is awaited. The route is left out if the handler has answered. */
  intercept(pattern: Pattern, handler: Handler) {
    this.interceptors.push([pattern, handler]);
  }

  delay(pattern: Pattern, milliseconds: number) {
    this.intercept(pattern, () => sleep(milliseconds));
  }

  /** Keeps matching requests waiting until the returned function is called. */
  hold(pattern: Pattern) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    this.intercept(pattern, () => released);
    return release;
  }

  /** Answers the next `times` matching requests with an error status. */
  fail(pattern: Pattern, status: number, times = Infinity) {
    this.intercept(pattern, (_, response) => {
      if (times-- > 0) response.writeHead(status, { "cache-control": "no-store" }).end();
    });
  }

  /** The requests so far that match. */
  requested(pattern: Pattern) {
    return this.requests.filter((path) => matches(pattern, path));
  }

  close() {
    this.server.close();
    this.server.closeAllConnections();
    if (this.failures.length) throw this.failures[0];
  }

  private async respond(request: IncomingMessage, response: ServerResponse) {
    const url = new URL(`http://${request.headers.host}${request.url}`);
    if (url.pathname !== "/favicon.ico") this.requests.push(url.pathname);
    // A sandbox turns scripting off as the browser's own setting does, which not every driver can reach.
    if (!this.scripting) response.setHeader("content-security-policy", "sandbox allow-same-origin allow-forms");
    for (const [pattern, handler] of this.interceptors) {
      if (matches(pattern, url.pathname)) await handler(request, response);
      if (response.headersSent) return;
    }
    const route = this.routes.get(url.pathname);
    if (route) return void (await route(request, response));

    const asset = await this.registry.handleAssets(toWebRequest(request));
    if (!asset) return void response.writeHead(404, { "cache-control": "no-store" }).end();
    const body = Buffer.from(await asset.arrayBuffer());
    response.writeHead(asset.status, Object.fromEntries(asset.headers)).end(body);
  }
}

function toWebRequest({ method, url, headers }: IncomingMessage) {
  return new Request(`http://${headers.host}${url}`, { method, headers: headers as Record<string, string> });
}

function matches(pattern: Pattern, path: string) {
  return typeof pattern === "string" ? pattern === path : pattern.test(path);
}
