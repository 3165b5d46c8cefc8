import type { IncomingMessage, ServerResponse } from "node:http";
import type { TrackOptions } from "../../api/track.js";
import { renderToString } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import { createAdapter, HTML_TYPE } from "../shared/adapter.js";
import { keepingVary } from "../shared/mount.js";
import { isNodeStream, rewriteNodeStream } from "../shared/node-body.js";
import { incomingOf } from "../shared/node-request.js";
import type { Finish, Head, Rewrite } from "../shared/rewrite.js";
import { rewriteWebBody } from "../shared/web-body.js";

/**
 * What the middleware uses of Koa's context. It is spelt out so that an app needs no types for Koa.
 *
 * @example
 * const skip = (ctx: KoaContext) => ctx.originalUrl === "/report";
 */
export interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
  method: string;
  originalUrl: string;
  status: number;
  body: unknown;
  state: Record<string, unknown>;
  /** Set by koa-mount. */
  mountPath?: string;
  respond?: boolean | undefined;
}

/**
 * The options of `middleware`: those of `trackDependencies`, with `nonce`, `request` and `skip` as functions.
 *
 * @example
 * const options: MiddlewareOptions = { skip: (ctx) => ctx.originalUrl === "/report" };
 */
export interface MiddlewareOptions<Context = KoaContext> extends Omit<TrackOptions, "nonce" | "request"> {
  /** The response's CSP nonce. By default, `ctx.state.cspNonce`. */
  nonce?: string | ((ctx: Context) => string | undefined);
  /** Gives `self.request`, which is the context by default. */
  request?: (ctx: Context) => TrackOptions["request"];
  /** Asked once an HTML response has its headers. True sends it as it is. */
  skip?: (ctx: Context) => boolean;
}

/**
 * Serves components' assets and tracks every HTML response. With it, `ctx.body` also takes a node.
 *
 * @example
 * app.use(middleware());
 * app.use((ctx) => (ctx.body = Card({ title: "Orders" })));
 */
export function middleware<Context extends KoaContext = KoaContext>(
  options: MiddlewareOptions<Context> = {},
): (ctx: Context, next: () => Promise<unknown>) => Promise<void> {
  if ((options as Partial<KoaContext> | null)?.req) {
    throw new TypeError("middleware(): it was given a request. Call it first: app.use(middleware()).");
  }
  const begin = createAdapter<[Context]>(
    { name: "middleware()", request: (ctx) => ctx, nonce: (ctx) => ctx.state.cspNonce },
    options,
  );

  return async (ctx, next) => {
    const { req, res, originalUrl } = ctx;
    const base = ctx.mountPath?.replace(/\/$/, "") ?? "";
    const adapter = begin(incomingOf(req, originalUrl, base), ctx);
    const asset = await adapter.asset();
    if (asset) {
      ctx.status = asset.status;
      ctx.body = Buffer.from(asset.body ?? []);
      for (const [name, value] of Object.entries(keepingVary(asset, res.getHeader("vary")))) res.setHeader(name, value);
      return;
    }

    await adapter.run(next);
    if (ctx.respond === false || res.headersSent) return;
    const { body: node } = ctx;
    if (node instanceof LazyNode) {
      ctx.body = await adapter.run(() => renderToString(node));
      // Koa took the node for JSON. Any other type was set after it, by the app.
      if (String(res.getHeader("content-type")).includes("json")) res.setHeader("content-type", HTML_TYPE);
    }
    const rewrite = ctx.body === undefined || ctx.body === null ? undefined : adapter.rewrite(headOf(ctx));
    const finish = rewrite && (await rewriteBody(rewrite, ctx.body));
    // A 304 has no body, and Koa would take that for a 204.
    if (finish) ctx.body = finish() ?? "";
  };
}

async function rewriteBody(rewrite: Rewrite, body: unknown): Promise<Finish<unknown> | undefined> {
  if (typeof body === "string" || Buffer.isBuffer(body)) return rewrite.whole(body);
  if (isNodeStream(body)) return () => rewriteNodeStream(rewrite, body);
  const stream = body instanceof Response ? body.body : body instanceof Blob ? body.stream() : body;
  return stream instanceof ReadableStream ? rewriteWebBody(rewrite, stream as ReadableStream<Uint8Array>) : undefined;
}

function headOf(ctx: KoaContext): Head {
  const { res } = ctx;
  return {
    get status() {
      return ctx.status;
    },
    set status(status) {
      ctx.status = status;
    },
    get: (name) => res.getHeader(name)?.toString(),
    set: (name, value) => res.setHeader(name, value),
    delete: (name) => res.hasHeader(name) && res.removeHeader(name),
  };
}
