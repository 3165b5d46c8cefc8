import { pipeline, Readable, Transform } from "node:stream";
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { coreOf } from "../../api/registry.js";
import type { TrackOptions } from "../../api/track.js";
import { renderToString } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import type { RegistryCore } from "../../registry/registry-core.js";
import { createAdapter, HTML_TYPE, type RequestAdapter } from "../shared/adapter.js";
import { helmetNonce, shareNonceWithStyles } from "./helmet.js";
import { keepingVary, noteMount } from "../shared/mount.js";
import type { Head, Pieces } from "../shared/rewrite.js";
import { rewriteWebBody } from "../shared/web-body.js";

export { view } from "./view.js";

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
    const { method, url, headers } = request;
    const header = (name: string): string | undefined => headers[name]?.toString();
    if (!adapters.has(request)) adapters.set(request, begin({ method, url, base, header }, request, reply));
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

  // These two take callbacks, so that other responses are still sent in the same tick. `done` goes on to send the
  // response, and throws if Node refuses a header, so its own errors are caught too.
  app.addHook("preSerialization", (request, reply, payload, done) => {
    if (!(payload instanceof LazyNode)) return done(null, payload);
    adapterOf(request, reply)
      .run(() => renderToString(payload))
      .then((html) => {
        reply.type(HTML_TYPE).serializer(() => {
          // For this once: an error handler may yet send an object.
          reply.serializer(null as never);
          return html;
        });
        done(null, html);
      })
      .catch(done);
  });
  app.addHook("onSend", (request, reply, payload, done) => {
    if (options.nonce === undefined) shareNonceWithStyles(reply);
    const tracked = trackPayload(adapterOf(request, reply), reply, payload);
    if (!tracked) return done(null, payload);
    // Fastify's own hook for HEAD fails on null.
    tracked.then((body) => done(null, body ?? (request.method === "HEAD" ? Readable.from([]) : null))).catch(done);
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

function trackPayload(adapter: RequestAdapter, reply: FastifyReply, payload: unknown): Promise<unknown> | undefined {
  if (payload instanceof LazyNode) {
    return adapter.run(() => renderToString(payload)).then((html) => trackPayload(adapter, reply, html) ?? html);
  }
  if (payload instanceof Response && /^text\/html/i.test(payload.headers.get("content-type") ?? "")) {
    // Fastify would set these after the hooks.
    reply.code(payload.status);
    for (const [name, value] of payload.headers) reply.header(name, value);
    return trackPayload(adapter, reply, payload.body) ?? Promise.resolve(payload.body);
  }
  const rewrite = payload instanceof Response ? undefined : adapter.rewrite(headOf(reply));
  if (!rewrite) return undefined;
  if (payload instanceof ReadableStream) return rewriteWebBody(rewrite, payload as ReadableStream<Uint8Array>);
  if (typeof (payload as Partial<Readable> | null | undefined)?.pipe === "function") {
    // The pipeline passes an error on to the last stream, where Fastify finds it.
    return Promise.resolve(pipeline(payload as Readable, transformOf(rewrite.pieces()), () => {}));
  }
  const isBody = typeof payload === "string" || payload instanceof Uint8Array;
  return isBody || !payload ? rewrite.whole(isBody ? payload : "") : undefined;
}

function transformOf(track: Pieces): Transform {
  return new Transform({
    transform: (chunk: Buffer, _encoding, done) => void track(chunk, false).then((bytes) => done(null, bytes), done),
    flush: (done) => void track(new Uint8Array(), true).then((bytes) => done(null, bytes), done),
  });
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
