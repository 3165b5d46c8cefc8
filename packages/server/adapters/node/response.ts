import type { ServerResponse } from "node:http";
import { TOKENS_ATTRIBUTE } from "../../../protocol/names.js";
import { renderEventually } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import { attempt, type Eventually } from "../../store/eventually.js";
import { HTML_TYPE, type RequestAdapter } from "../shared/adapter.js";
import { forgetBody, type Rewrite } from "../shared/rewrite.js";
import {
  callbackOf,
  override,
  pretendEnded,
  pretendHeadersSent,
  refuseEnd,
  refuseHeaders,
  refuseWrite,
  undoAll,
  type Undo,
} from "../shared/sent.js";
import { NodeHead, setHeaders } from "./head.js";
import { NodeStream } from "./stream.js";

type Method = (...parameters: unknown[]) => unknown;
type Methods = Record<"writeHead" | "flushHeaders" | "write" | "end", Method> & { send?: Method; render?: Method };

/**
 * Stands between a handler and its response. Until the handler shows whether the body comes whole or in pieces, the
 * headers of an HTML response are held. Any other response goes straight through.
 */
export class NodeResponse {
  #state: "undecided" | "passing" | "tracking" | "ended" = "undecided";
  #rewrite: Rewrite | undefined;
  #stream: NodeStream | undefined;
  /** The start of a body that counts as whole. */
  readonly #collected: Uint8Array[] = [];
  #releaseHeaders: Undo | undefined;
  #releaseEnd: Undo | undefined;
  readonly #original: Methods;

  constructor(
    private readonly response: ServerResponse,
    private readonly adapter: RequestAdapter,
  ) {
    const methods = response as unknown as Methods;
    const { writeHead, flushHeaders, write, end, send, render } = methods;
    this.#original = {
      writeHead: writeHead.bind(response),
      flushHeaders: flushHeaders?.bind(response),
      write: write.bind(response),
      end: end.bind(response),
    };
    methods.writeHead = (...parameters) => this.#writeHead(parameters);
    methods.flushHeaders = () => this.#flushHeaders();
    methods.write = (...parameters) => this.#write(parameters);
    methods.end = (...parameters) => this.#end(parameters);
    // Express would send a node as JSON.
    if (send) {
      methods.send = (...parameters) => {
        const [body] = parameters;
        if (body instanceof LazyNode) {
          // Express refuses a second response in its own way.
          if (response.headersSent) return send.call(response, "");
          return this.#render(body, (html) => send.call(response, html));
        }
        if (body instanceof Promise) adapter.warnOnce("res.send() was given a promise, and sent {}. Await it first.");
        return send.apply(response, parameters);
      };
    }
    // Another request's handler may be the one that answers, as when it wakes those that wait.
    if (render) methods.render = (...parameters) => adapter.run(() => render.apply(response, parameters));
  }

  /** Answers with an error: through Express if it is there, as `res.render` does. */
  fail(error: unknown): void {
    const { response } = this;
    const { next } = response.req as { next?: (error: unknown) => void };
    this.#release();
    this.#state = this.#rewrite ? "passing" : "undecided";
    if (!response.headersSent) forgetBody(new NodeHead(response));
    if (next && !response.headersSent) return next(error);
    this.adapter.report(error);
    if (response.headersSent) response.destroy();
    else
      response.writeHead(500, "Internal Server Error", { "content-type": "text/plain" }).end("Internal Server Error");
  }

  /** Called as the headers would leave. `announce` tells whoever waits for that. */
  #isTracking(announce = (): unknown => this.response.writeHead(this.response.statusCode)): boolean {
    if (this.#state === "undecided") {
      // Set first, so that an option that throws does not throw again for the error's page.
      this.#state = "passing";
      if (!this.response.headersSent) this.#rewrite = this.adapter.rewrite(new NodeHead(this.response));
      if (this.#rewrite) {
        this.#state = "tracking";
        // Later middleware, such as that for sessions, wraps writeHead and must see the request as it is now.
        announce();
      }
    }
    return this.#state !== "passing";
  }

  #holdHeaders(): void {
    if (!this.response.headersSent) this.#releaseHeaders = pretendHeadersSent(this.response);
  }

  #release(): void {
    this.#releaseEnd?.();
    this.#releaseHeaders?.();
    this.#releaseEnd = this.#releaseHeaders = undefined;
  }

  #writeHead(parameters: unknown[]): unknown {
    const { response } = this;
    if (this.#releaseHeaders) refuseHeaders(response, "write");
    if (this.#state === "passing" || response.headersSent) return this.#original.writeHead(...parameters);
    const [status, message] = parameters;
    response.statusCode = status as number;
    if (typeof message === "string") response.statusMessage = message;
    setHeaders(response, parameters[2] ?? (typeof message === "string" ? undefined : message));
    return this.#isTracking(() => this.#holdHeaders()) ? response : this.#original.writeHead(status);
  }

  #flushHeaders(): void {
    if (this.#isTracking()) {
      if (this.#state === "ended") return;
      this.#beginStream();
    }
    this.#original.flushHeaders();
  }

  #write(parameters: unknown[]): unknown {
    const [first] = parameters;
    if (first instanceof LazyNode) parameters[0] = this.adapter.run(() => String(this.#typed(first)));
    if (!isBody(parameters[0]) || !this.#isTracking() || this.response.destroyed) {
      return this.#original.write(...parameters);
    }
    if (this.#state === "ended") return refuseWrite(this.response, parameters);
    const callback = callbackOf(parameters);
    // A copy, since the caller may use its buffer again before this is sent.
    const chunk = Buffer.from(dataOf(parameters));
    // A small file comes as one write and an empty end, and express-session keeps the last byte for its end.
    const isWhole = this.#collected.length > 0 || Number(this.response.getHeader("content-length")) <= chunk.length + 1;
    if (this.#stream || !isWhole) return this.#beginStream().write(chunk, callback);
    this.#holdHeaders();
    this.#collected.push(chunk);
    if (callback) process.nextTick(callback);
    return true;
  }

  #end(parameters: unknown[]): unknown {
    const { response } = this;
    const [first, ...rest] = parameters;
    if (this.#state === "ended") {
      const isHarmless = !this.#releaseEnd && (!first || typeof first === "function");
      return isHarmless ? this.#original.end(...parameters) : refuseEnd(response, parameters);
    }
    if (first instanceof LazyNode) return this.#render(first, (html) => this.#end([html, ...rest]));
    if (typeof first === "string" && !response.hasHeader("content-type") && first.includes(` ${TOKENS_ATTRIBUTE}="`)) {
      this.adapter.warnOnce(
        `A response with components in it was not tracked. Set its content type to "${HTML_TYPE}".`,
      );
    }
    const isValid = !first || isBody(first) || typeof first === "function";
    if (!isValid || !this.#isTracking()) return this.#original.end(...parameters);
    const [data, callback] = [dataOf(parameters), callbackOf(parameters)];
    if (callback) response.once("finish", callback);

    if (this.#stream) {
      this.#pretendEnded();
      this.#stream.end(Buffer.from(data));
    } else {
      const whole = this.#collected.length > 0 ? Buffer.concat([...this.#collected, Buffer.from(data)]) : data;
      const tracked = attempt(() => this.#rewrite!.whole(whole));
      if (tracked instanceof Promise) {
        this.#pretendEnded();
        this.#releaseEnd = undoAll(this.#releaseEnd!, override(response, { finished: true }));
      }
      this.#whenReady(tracked, (finish) => this.#reallyEnd(finish));
    }
    return response;
  }

  #pretendEnded(): void {
    this.#state = "ended";
    this.#holdHeaders();
    this.#releaseEnd = pretendEnded(this.response);
  }

  /** An error must come as a promise, so that the response looks sent until the handler has returned. */
  #whenReady<T>(result: Eventually<T>, send: (result: T) => unknown): void {
    if (result instanceof Promise) result.then(send).catch((error: unknown) => this.fail(error));
    else send(result);
  }

  #reallyEnd(finish: () => unknown): void {
    this.#release();
    // Set first, since HTTP/2's end() calls write().
    this.#state = "passing";
    const body = finish();
    // Later middleware has had its call of writeHead.
    const methods = this.response as unknown as Methods;
    const { writeHead } = methods;
    methods.writeHead = this.#original.writeHead;
    try {
      this.#original.end(body);
      this.#state = "ended";
    } finally {
      methods.writeHead = writeHead;
    }
  }

  #beginStream(): NodeStream {
    if (this.#stream) return this.#stream;
    const { response } = this;
    this.#release();
    const pieces = this.#rewrite!.pieces();
    this.#original.writeHead(response.statusCode);
    const outlet = {
      write: (bytes: Uint8Array) => this.#original.write(bytes) as boolean,
      end: (bytes: Uint8Array) => this.#reallyEnd(() => bytes),
    };
    this.#stream = new NodeStream(response, outlet, pieces, (error) => this.fail(error));
    for (const chunk of this.#collected.splice(0)) this.#stream.write(chunk);
    return this.#stream;
  }

  #typed(node: LazyNode): LazyNode {
    const { response } = this;
    if (!response.headersSent && !response.hasHeader("content-type")) response.setHeader("content-type", HTML_TYPE);
    return node;
  }

  #render(node: LazyNode, send: (html: string) => unknown): ServerResponse {
    const [state, heldHeaders] = [this.#state, this.#releaseHeaders];
    const rendered = attempt(() => this.adapter.run(() => renderEventually(this.#typed(node))));
    if (rendered instanceof Promise) this.#pretendEnded();
    this.#whenReady(rendered, (html) => {
      this.#release();
      this.#state = state;
      if (heldHeaders) this.#holdHeaders();
      send(html);
    });
    return this.response;
  }
}

/** Anything else goes to the response's own method, which knows how to refuse it. */
function isBody(data: unknown): data is string | Uint8Array {
  return typeof data === "string" || data instanceof Uint8Array;
}

function dataOf([data, encoding]: unknown[]): string | Uint8Array {
  if (typeof data === "string" && typeof encoding === "string") return Buffer.from(data, encoding as BufferEncoding);
  return isBody(data) ? data : "";
}
