import type { IncomingMessage, ServerResponse } from "node:http";
import type { TrackOptions } from "../../api/track.js";
import { createAdapter } from "../shared/adapter.js";
import { keepingVary } from "../shared/mount.js";
import { incomingOf } from "../shared/node-request.js";
import { NodeResponse } from "./response.js";

export { view } from "./view.js";

/** What Express adds. */
type Routed = IncomingMessage & { originalUrl?: string; baseUrl?: string };
type WithLocals = ServerResponse & { locals?: { cspNonce?: unknown } };

/**
 * The options of `middleware`: those of `trackDependencies`, with `nonce`, `request` and `skip` as functions.
 *
 * @example
 * const options: MiddlewareOptions = { skip: (req) => req.url === "/report" };
 */
export interface MiddlewareOptions<Req = IncomingMessage, Res = ServerResponse> extends Omit<
  TrackOptions,
  "nonce" | "request"
> {
  /** The response's CSP nonce. By default, `res.locals.cspNonce`. */
  nonce?: string | ((req: Req, res: Res) => string | undefined);
  /** Gives `self.request`, which is `req` by default. */
  request?: (req: Req, res: Res) => TrackOptions["request"];
  /** Asked once an HTML response has its headers. True sends it as it is. */
  skip?: (req: Req, res: Res) => boolean;
}

/**
 * Serves components' assets and tracks every HTML response, in node:http and in Express. With it, `res.send` and
 * `res.end` also take a node.
 *
 * @example
 * app.use(middleware());
 * app.get("/card", (req, res) => res.send(Card({ title: "Orders" })));
 */
export function middleware<Req extends IncomingMessage = IncomingMessage, Res extends ServerResponse = ServerResponse>(
  options: MiddlewareOptions<Req, Res> = {},
): (req: Req, res: Res, next: () => unknown) => void {
  if (typeof (options as Partial<IncomingMessage> | null)?.pipe === "function") {
    throw new TypeError("middleware(): it was given a request. Call it first: app.use(middleware()).");
  }
  const begin = createAdapter<[Req, Res]>(
    { name: "middleware()", request: (req) => req, nonce: (_req, res) => (res as WithLocals).locals?.cspNonce },
    options,
  );

  return (req, res, next) => {
    if (typeof res === "function") {
      throw new TypeError(
        "middleware(): this one is for Express and node:http. Import it from tagalong/hono or tagalong/koa.",
      );
    }
    const { baseUrl: base = "", originalUrl: url = req.url ?? "/" } = req as Routed;
    const adapter = begin(incomingOf(req, url, base), req, res);
    const response = new NodeResponse(res, adapter);
    const proceed = (): void => {
      // A request's events come from its socket, which is outside the scope.
      const emit = req.emit.bind(req) as (...event: unknown[]) => boolean;
      req.emit = (...event: unknown[]) => adapter.run(() => emit(...event));
      adapter.run(next);
    };

    const asset = adapter.asset();
    if (!asset) return proceed();
    asset
      .then((found) => {
        if (found) res.writeHead(found.status, keepingVary(found, res.getHeader("vary"))).end(found.body);
        else proceed();
      })
      .catch((error: unknown) => response.fail(error));
  };
}
