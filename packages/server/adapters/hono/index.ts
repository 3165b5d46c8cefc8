import type { Context, Handler, MiddlewareHandler } from "hono";
import type { Component } from "../../api/component.js";
import type { TrackOptions } from "../../api/track.js";
import type { Connection } from "../../assets/reload-routes.js";
import { createAdapter } from "../shared/adapter.js";
import { keepingVary } from "../shared/mount.js";
import { checkViewable } from "../shared/viewable.js";
import { rewriteWebBody } from "../shared/web-body.js";
import { WebHead } from "./head.js";
import { extendHtml } from "./html.js";

export { asJsx } from "./as-jsx.js";

type Body = ConstructorParameters<typeof Response>[0];

/**
 * The options of `middleware`: those of `trackDependencies`, with `nonce`, `request` and `skip` as functions.
 *
 * @example
 * const options: MiddlewareOptions = { skip: (c) => c.req.path === "/report" };
 */
export interface MiddlewareOptions extends Omit<TrackOptions, "nonce" | "request"> {
  /** The response's CSP nonce. By default, that of `secureHeaders`. */
  nonce?: string | ((c: Context) => string | undefined);
  /** Gives `self.request`, which is the context by default. */
  request?: (c: Context) => TrackOptions["request"];
  /** Asked once an HTML response has its headers. True sends it as it is. */
  skip?: (c: Context) => boolean;
}

/**
 * Serves components' assets and tracks every HTML response. `self.request` is the context.
 *
 * @example
 * app.use(middleware());
 * app.get("/card", (c) => c.html(renderToString(Card({ title: "Orders" }))));
 */
export function middleware(options: MiddlewareOptions = {}): MiddlewareHandler {
  if (typeof (options as Partial<Context> | null)?.html === "function") {
    throw new TypeError("middleware(): it was given a request. Call it first: app.use(middleware()).");
  }
  const begin = createAdapter<[Context]>(
    { name: "middleware()", request: (c) => c, nonce: (c) => c.get("secureHeadersNonce") as unknown },
    options,
  );

  return async (c: Context, next) => {
    if (typeof c.html !== "function") {
      throw new TypeError("middleware(): this one is for Hono. Import it from tagalong/node or tagalong/koa.");
    }
    const { method, url: href } = c.req;
    const url = href.slice(href.indexOf("/", "https://".length));
    // Hono's server for Node passes Node's request on.
    const connection = (c.env as { incoming?: { socket?: Connection } } | undefined)?.incoming?.socket;
    const adapter = begin({ method, url, base: baseOf(c, url), header: (name) => c.req.header(name), connection }, c);
    const finding = adapter.asset();
    const asset = finding && (await finding);
    if (asset) {
      // Hono lays the headers of c.res over those of a response, so ours go there.
      const headers = keepingVary(asset, c.res.headers.get("vary") ?? undefined);
      for (const [name, value] of Object.entries(headers)) c.header(name, value);
      return new Response(asset.body as Body, { status: asset.status, headers: c.res.headers });
    }

    const textOf = extendHtml(c, adapter);
    await adapter.run(next);
    // Reading c.res would hide from Hono that no handler answered.
    if (!c.finalized) return;

    const { res } = c;
    const head = new WebHead(res);
    const rewrite = adapter.rewrite(head);
    if (!rewrite) return;
    // Otherwise Hono copies the old headers onto the next response, be it ours or an error's.
    c.res = undefined;
    // With that header the body has to stay a stream.
    const text = head.get("transfer-encoding") ? undefined : textOf(res);
    const body = (await (text === undefined ? rewriteWebBody(rewrite, res.body) : rewrite.whole(text)))();
    const { status, headers } = head;
    // c.html sets none, and on Node to ask for it would make the stream after all.
    const statusText = text === undefined && status === res.status ? res.statusText : "";
    c.res = new Response((body ?? null) as Body, { status, statusText, headers });
  };
}

/**
 * A handler that answers with a component's `views`.
 *
 * @example
 * app.all("/cards/:id", view(Card));
 */
export function view(component: Pick<Component, "handle">): Handler {
  checkViewable(component);
  return async (c: Context) => {
    const response = await component.handle(await unreadRequest(c), c.req.param());
    // This adds the headers that earlier middleware set.
    return c.newResponse(response.body, response);
  };
}

/** The part of the path that "/shop" in "/shop/*" matched. */
function baseOf(c: Context, url: string): string {
  const { routePath } = c.req;
  if (routePath === "/*") return "";
  const pattern = routePath.split("/");
  return pattern.pop() === "*" ? url.split(/[/?]/, pattern.length).join("/") : "";
}

/** Hono keeps a body that earlier middleware has read. */
async function unreadRequest({ req }: Context): Promise<Request> {
  if (!req.raw.bodyUsed) return req.raw;
  const headers = new Headers(req.raw.headers);
  const isForm = Object.keys(req.bodyCache)[0] === "formData";
  headers.delete("content-length");
  if (isForm) headers.delete("content-type");
  const body = isForm ? await req.formData() : await req.arrayBuffer();
  return new Request(req.url, { method: req.method, headers, body, signal: req.raw.signal });
}
