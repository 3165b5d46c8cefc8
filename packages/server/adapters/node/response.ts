import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { TOKENS_ATTRIBUTE } from "../../../protocol/names.js";
import { renderToString } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import { HTML_TYPE, type RequestAdapter } from "../shared/adapter.js";
import { NodeStream, type Callback } from "./stream.js";
import { forgetBody, type Head, type Rewrite } from "../shared/rewrite.js";

type Method = (...parameters: unknown[]) => unknown;
type Methods = Record<"writeHead" | "flushHeaders" | "write" | "end", Method> & { send?: Method; render?: Method };

/**
 * Stands between a handler and its response. Until the handler shows whether the body comes whole or in pieces, the
 * headers of an HTML response are held. Any other response goes straight through.
 */
export class NodeResponse {
  #state: "undecided" | "passing" | "tracking" | "rendering" | "ended" = "undecided";
  #rewrite: Rewrite | undefined;
  #stream: NodeStream | undefined;
  /** The start of a body that counts as whole. */
  readonly #collected: Uint8Array[] = [];
  #holdsHeaders = false;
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
        if (body instanceof LazyNode) return this.#render(body, (html) => send.call(response, html));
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
    this.#holdHeaders(false);
    this.#state = this.#rewrite ? "passing" : "undecided";
    if (!response.headersSent) forgetBody(headOf(response));
    if (next && !response.headersSent) return next(error);
    this.adapter.report(error);
    if (response.headersSent) response.destroy();
    else
      response.writeHead(500, "Internal Server Error", { "content-type": "text/plain" }).end("Internal Server Error");
  }

  #isTracking(): boolean {
    if (this.#state === "undecided") {
      // Set first, so that an option that throws does not throw again for the error's page.
      this.#state = "passing";
      if (!this.response.headersSent) this.#rewrite = this.adapter.rewrite(headOf(this.response));
      if (this.#rewrite) {
        this.#state = "tracking";
        this.#holdHeaders(true);
      }
    }
    return this.#state !== "passing";
  }

  /** To the app, held headers must look sent, or it would start a second response. */
  #holdHeaders(holds: boolean): void {
    this.#holdsHeaders = holds;
    this.#pretend("headersSent", holds);
    if (!holds) this.#pretend("writableEnded", false);
  }

  #pretend(property: "headersSent" | "writableEnded", pretends: boolean): void {
    if (pretends) Object.defineProperty(this.response, property, { value: true, configurable: true });
    else Reflect.deleteProperty(this.response, property);
  }

  #writeHead(parameters: unknown[]): unknown {
    const { response } = this;
    if (this.#holdsHeaders) return response;
    if (this.#state !== "undecided") return this.#original.writeHead(...parameters);
    const [status, message] = parameters;
    response.statusCode = status as number;
    if (typeof message === "string") response.statusMessage = message;
    setHeaders(response, parameters[2] ?? (typeof message === "string" ? undefined : message));
    return this.#isTracking() ? response : this.#original.writeHead(status);
  }

  #flushHeaders(): void {
    if (this.#isTracking()) {
      if (this.#state !== "tracking") return;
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
    const { data, callback } = readParameters(parameters);
    // A copy, since the caller may use its buffer again before this is sent.
    const chunk = Buffer.from(data);
    if (this.#state !== "tracking") {
      if (callback) process.nextTick(callback, new Error("write after end"));
      return false;
    }
    // A small file comes as one write and an empty end, and express-session keeps the last byte for its end.
    const isWhole = this.#collected.length > 0 || Number(this.response.getHeader("content-length")) <= chunk.length + 1;
    if (this.#stream || !isWhole) return this.#beginStream().write(chunk, callback);
    this.#collected.push(chunk);
    if (callback) process.nextTick(callback);
    return true;
  }

  #end(parameters: unknown[]): unknown {
    const { response } = this;
    const [first, ...rest] = parameters;
    if (first instanceof LazyNode) return this.#render(first, (html) => this.#end([html, ...rest]));
    if (typeof first === "string" && !response.hasHeader("content-type") && first.includes(` ${TOKENS_ATTRIBUTE}="`)) {
      this.adapter.warnOnce(
        `A response with components in it was not tracked. Set its content type to "${HTML_TYPE}".`,
      );
    }
    const isValid = !first || isBody(first) || typeof first === "function";
    if (!isValid || !this.#isTracking()) return this.#original.end(...parameters);
    const { data, callback } = readParameters(parameters);
    if (callback) response.once("finish", callback);
    if (this.#state !== "tracking") return response;

    this.#state = "ended";
    if (this.#stream) this.#stream.end(Buffer.from(data));
    else {
      this.#pretend("writableEnded", true);
      const whole = this.#collected.length > 0 ? Buffer.concat([...this.#collected, Buffer.from(data)]) : data;
      this.#sendWhole(whole).catch((error: unknown) => this.fail(error));
    }
    return response;
  }

  async #sendWhole(original: string | Uint8Array): Promise<void> {
    const body = await this.#rewrite!.whole(original);
    this.#holdHeaders(false);
    this.#state = "passing";
    this.#original.end(body);
  }

  #beginStream(): NodeStream {
    if (this.#stream) return this.#stream;
    const { response } = this;
    const pieces = this.#rewrite!.pieces();
    this.#holdHeaders(false);
    response.writeHead(response.statusCode);
    this.#stream = new NodeStream(response, this.#original as never, pieces, (error) => this.fail(error));
    for (const chunk of this.#collected.splice(0)) this.#stream.write(chunk);
    return this.#stream;
  }

  #typed(node: LazyNode): LazyNode {
    const { response } = this;
    if (!response.headersSent && !response.hasHeader("content-type")) response.setHeader("content-type", HTML_TYPE);
    return node;
  }

  #render(node: LazyNode, send: (html: string) => unknown): ServerResponse {
    if (this.#state === "rendering" || this.#state === "ended") return this.response;
    const rendered = this.adapter.run(() => renderToString(this.#typed(node)));
    const [state, heldHeaders] = [this.#state, this.#holdsHeaders];
    this.#state = "rendering";
    this.#holdHeaders(true);
    this.#pretend("writableEnded", true);
    rendered
      .then((html) => {
        this.#state = state;
        this.#holdHeaders(false);
        this.#holdHeaders(heldHeaders);
        send(html);
      })
      .catch((error: unknown) => this.fail(error));
    return this.response;
  }
}

function headOf(response: ServerResponse): Head {
  return {
    get status() {
      return response.statusCode;
    },
    set status(status) {
      response.statusCode = status;
      response.statusMessage &&= "";
    },
    get: (name) => response.getHeader(name)?.toString(),
    set: (name, value) => response.setHeader(name, value),
    // Node takes the removal of a header that is not there as a wish never to send it.
    delete: (name) => response.hasHeader(name) && response.removeHeader(name),
  };
}

/** `writeHead` takes an object, a list of pairs, or names and values in turn. */
function setHeaders(response: ServerResponse, headers: unknown): void {
  const flat = (Array.isArray(headers) ? headers : Object.entries((headers ?? {}) as OutgoingHttpHeaders)) as unknown[];
  const list = (Array.isArray(flat[0]) ? flat.flat() : flat) as string[];
  const seen = new Set<string>();
  for (let index = 0; index < list.length; index += 2) {
    const [name, value] = [list[index]!, list[index + 1]!];
    if (seen.has(name.toLowerCase())) response.appendHeader(name, value);
    else response.setHeader(name, value);
    seen.add(name.toLowerCase());
  }
}

/** Anything else goes to the response's own method, which knows how to refuse it. */
function isBody(data: unknown): data is string | Uint8Array {
  return typeof data === "string" || data instanceof Uint8Array;
}

function readParameters(parameters: unknown[]): { data: string | Uint8Array; callback: Callback | undefined } {
  const [data, encoding] = parameters;
  const callback = parameters.find((parameter) => typeof parameter === "function") as Callback | undefined;
  if (typeof data !== "string" || typeof encoding !== "string") return { data: isBody(data) ? data : "", callback };
  return { data: Buffer.from(data, encoding as BufferEncoding), callback };
}
