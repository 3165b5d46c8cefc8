import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { messageOf } from "../../../input/describe.js";
import type { Component } from "../../api/component.js";
import { coreOf } from "../../api/registry.js";
import { checkViewable } from "../shared/viewable.js";
import { wholeOrStream } from "../shared/web-body.js";
import { toWebRequest, type Routed } from "../shared/web-request.js";

type Params = Record<string, string | string[]>;

/**
 * A handler that answers with a component's `views`. An error goes to Express, or else is logged and answered with a 500.
 *
 * @example
 * app.all("/cards/:id", view(Card));
 */
export function view(
  component: Pick<Component, "handle">,
): (req: IncomingMessage, res: ServerResponse, next?: (error: unknown) => void) => void {
  checkViewable(component);
  return (req, res, next) => {
    answer(component, req, res).catch((error: unknown) => {
      const hasClientLeft =
        res.destroyed && (error as { code?: string } | undefined)?.code === "ERR_STREAM_PREMATURE_CLOSE";
      if (hasClientLeft) return;
      if (next) return next(error);
      coreOf(undefined).settings.logger.error?.(`${req.method} ${req.url} failed: ${messageOf(error)}`);
      if (res.headersSent) res.destroy();
      else res.writeHead(500, { "content-type": "text/plain" }).end("Internal Server Error");
    });
  };
}

async function answer(
  component: Pick<Component, "handle">,
  req: IncomingMessage & Routed & { params?: Params },
  res: ServerResponse,
): Promise<void> {
  // Express 5 gives a wildcard as a list of segments.
  const params = Object.entries(req.params ?? {}).map(([name, value]) => [name, [value].flat().join("/")] as const);
  const response = await component.handle(toWebRequest(req, res, req), Object.fromEntries(params));
  const body = await wholeOrStream(response.body);
  res.statusCode = response.status;
  for (const [name, value] of response.headers) {
    if (name === "set-cookie" || name === "vary") res.appendHeader(name, value);
    else res.setHeader(name, value);
  }
  if (body instanceof Uint8Array) res.end(body);
  else await pipeline(body, res);
}
