import { Readable } from "node:stream";
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { coreOf } from "../../api/registry.js";
import type { TrackOptions } from "../../api/track.js";
import { renderEventually } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import type { RegistryCore } from "../../registry/registry-core.js";
import type { Eventually } from "../../store/eventually.js";
import { createAdapter, HTML_TYPE, type RequestAdapter } from "../shared/adapter.js";
import { keepingVary, noteMount } from "../shared/mount.js";
import { isNodeStream, rewriteNodeStream } from "../shared/node-body.js";
import type { Finish, Head } from "../shared/rewrite.js";
import { rewriteWebBody } from "../shared/web-body.js";
import { helmetNonce, shareNonceWithStyles } from "./helmet.js";
import { whileSent } from "./sent.js";

export { view } from "./view.js";

/** Fastify does not pass these on from a `Response`, which may have been fetched over another connection. */
const CONNECTION_HEADERS = /^(?:(?:proxy-)?connection|keep-alive|te|transfer-encoding|upgrade|content-length)$/;

/**
 * The options of `plugin`: those of `trackDependencies`, with `nonce`, `request` and `skip` as functions.
 *
 * @example
 * const options: PluginOptions = { skip: (request) => request.url === "/report" };
 */
export interface PluginOptions extends Omit<TrackOptions, "nonce" | "request"> {
  /** The response's CSP nonce. By default, the one that `@fastify/helmet` made for scripts. */
  nonce?: string | ((request: FastifyRequest, reply: FastifyReply) => string | undefined);
  /** Gives `self.request`, which is Fastify's request by default. */
  request?: (request: FastifyRequest, reply: FastifyReply) => TrackOptions["request"];
  /** Asked once an HTML response has its headers. True sends it as it is. */
  skip?: (request: FastifyRequest, reply: FastifyReply) => boolean;
}

/**
 * Serves components' assets and tracks every HTML response, in the context that registers it. A handler may return a node.
 *
 * @example
 * await app.register(plugin);
 * app.get("/card", async () => Card({ title: "Orders" }));
 */
export const plugin: FastifyPluginAsync<PluginOptions> = Object.assign(
  (app: FastifyInstance, options: PluginOptions) => {
    if (typeof (app as Partial<FastifyInstance> | undefined)?.addHook !== "function") {
      throw new TypeError("Tagalong's Fastify plugin is not to be called. Write app.register(plugin, options).");
    }
    // Through a promise, so that a wrong option fails the registration and not the process.
    return Promise.resolve().then(() => install(app, options));
  },
  // As fastify-plugin does: the hooks are for the routes beside this plugin.
  { [Symbol.for("skip-override")]: true, [Symbol.for("plugin-meta")]: { name: "tagalong" } },
);

function install(app: FastifyInstance, options: PluginOptions): void {
  const begin = createAdapter<[FastifyRequest, FastifyReply]>(
    {
      name: "Tagalong's Fastify plugin",
      request: (request) => request,
      nonce: (_request, reply) => helmetNonce(reply),
    },
    options,
  );
  const base = app.prefix.replace(/\/$/, "");
  const core = coreOf(options.registry);
  noteMount(core, base);
  routeAssets(app, core, base);

  const adapters = new WeakMap<FastifyRequest, RequestAdapter>();
  // An earlier hook may answer before our first has run.
  const adapterOf = (request: FastifyRequest, reply: FastifyReply): RequestAdapter => {
    const { method, url, headers, socket } = request;
    const header = (name: string): string | undefined => headers[name]?.toString();
    if (!adapters.has(request))
      adapters.set(request, begin({ method, url, base, header, connection: socket }, request, reply));
    return adapters.get(request)!;
  };

  app.addHook("onRequest", (request, reply, done) => {
    const adapter = adapterOf(request, reply);
    const asset = adapter.asset();
    if (!asset) return adapter.run(done);
    asset
      .then((found) => {
        if (!found) return adapter.run(done);
        reply
          .code(found.status)
          .headers(keepingVary(found, reply.getHeader("vary")))
          .send(found.body);
      })
      .catch(done);
  });

  // These two take callbacks, so that a response is sent in the handler's own tick unless something has to be waited for.
  app.addHook("preSerialization", (request, reply, payload, done) => {
    if (!(payload instanceof LazyNode)) return done(null, payload);
    const proceed = (html: string): void => {
      reply.type(HTML_TYPE).serializer(() => {
        // For this once: an error handler may yet send an object.
        reply.serializer(null as never);
        return html;
      });
      done(null, html);
    };
    whileSent(
      reply,
      adapterOf(request, reply).run(() => renderEventually(payload)),
      proceed,
      done,
    );
  });
  app.addHook("onSend", (request, reply, payload, done) => {
    if (options.nonce === undefined) shareNonceWithStyles(reply);
    const adapter = adapterOf(request, reply);
    const send = (body: unknown): void => {
      const tracked = trackPayload(adapter, reply, body);
      if (!tracked) return done(null, body);
      // Fastify's own hook for HEAD fails on null.
      const empty = (): unknown => (request.method === "HEAD" ? Readable.from([]) : null);
      whileSent(reply, tracked, (finish) => done(null, finish() ?? empty()), done);
    };
    if (payload instanceof LazyNode)
      whileSent(
        reply,
        adapter.run(() => renderEventually(payload)),
        send,
        done,
      );
    else send(payload);
  });
}

/** The hooks of a nested context run only for its own routes, so the assets need one. The hook answers ahead of it. */
function routeAssets(app: FastifyInstance, core: RegistryCore, base: string): void {
  const isNested = "addHook" in (Object.getPrototypeOf(app) as object);
  const { pathname } = new URL(`${core.settings.prefix}/`, "http://localhost");
  const url = `${pathname.slice(pathname.indexOf(`${base}/`) + base.length)}*`;
  if (!isNested || !pathname.includes(`${base}/`) || app.hasRoute({ method: "GET", url: base + url })) return;
  app.route({ method: ["GET", "HEAD"], url, handler: (_request, reply) => reply.callNotFound() });
}

function trackPayload(
  adapter: RequestAdapter,
  reply: FastifyReply,
  payload: unknown,
): Eventually<Finish<unknown>> | undefined {
  if (payload instanceof Response) {
    if (!/^text\/html/i.test(payload.headers.get("content-type") ?? "")) return undefined;
    // Fastify would set these after the hooks.
    reply.code(payload.status);
    for (const [name, value] of payload.headers) if (!CONNECTION_HEADERS.test(name)) reply.header(name, value);
    return trackPayload(adapter, reply, payload.body) ?? (() => payload.body);
  }
  const rewrite = adapter.rewrite(headOf(reply));
  if (!rewrite) return undefined;
  if (payload instanceof ReadableStream) return rewriteWebBody(rewrite, payload as ReadableStream<Uint8Array>);
  if (isNodeStream(payload)) return () => rewriteNodeStream(rewrite, payload);
  const isBody = typeof payload === "string" || payload instanceof Uint8Array;
  return isBody || !payload ? rewrite.whole(isBody ? payload : "") : undefined;
}

function headOf(reply: FastifyReply): Head {
  return {
    get status() {
      return reply.statusCode;
    },
    set status(status) {
      reply.code(status);
    },
    get: (name) => reply.getHeader(name)?.toString(),
    set: (name, value) => void reply.header(name, value),
    delete(name) {
      reply.removeHeader(name);
      if (reply.raw.hasHeader(name)) reply.raw.removeHeader(name);
    },
  };
}
