import { Readable } from "node:stream";
import type { FastifyRequest, RouteShorthandOptionsWithHandler } from "fastify";
import type { Component } from "../../api/component.js";
import { checkViewable } from "../shared/viewable.js";
import { toWebRequest } from "../shared/web-request.js";

/** The bodies that are left for a view to read. */
const unparsed = new WeakMap<FastifyRequest, Readable>();

/**
 * A route that answers with a component's `views`. It takes a body of any type, such as a form, with no parser.
 *
 * @example
 * app.all("/cards/:id", view(Card));
 * app.all("/admin/cards/:id", { ...view(Card), preHandler: requireAdmin });
 */
export function view(component: Pick<Component, "handle">): RouteShorthandOptionsWithHandler {
  checkViewable(component);
  return {
    preParsing(request, _reply, payload, done) {
      const type = request.headers["content-type"]?.split(";")[0]!.trim().toLowerCase();
      if (!type || !request.server.hasContentTypeParser(type)) {
        unparsed.set(request, Readable.from(limited(payload, request.routeOptions.bodyLimit)));
        // Fastify answers 415 to a body that it has no parser for, so it must see none. The view gets the real headers.
        request.headers = { "content-type": undefined, "content-length": undefined, "transfer-encoding": undefined };
      }
      done(null, payload);
    },
    async handler(request, reply) {
      const web = toWebRequest(request.raw, reply.raw, request, unparsed.get(request));
      return component.handle(web, { ...(request.params as Record<string, string>) });
    },
  };
}

async function* limited(payload: Readable, limit: number): AsyncIterable<Uint8Array> {
  let bytes = 0;
  for await (const chunk of payload.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > limit) {
      const message = `The request's body is over the bodyLimit of ${limit} bytes.`;
      throw Object.assign(new RangeError(message), { statusCode: 413 });
    }
    yield chunk;
  }
}
