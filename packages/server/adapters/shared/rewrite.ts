import type { RegistryCore } from "../../registry/registry-core.js";
import { digest } from "../../registry/digest.js";
import { after, attempt, type Eventually } from "../../store/eventually.js";
import type { ResponseOptions } from "../../tracking/options.js";
import { StreamTracker } from "../../tracking/stream-tracker.js";
import { Tags } from "../../tracking/tags.js";
import { track, type Rewritten } from "../../tracking/track.js";
import type { AssetRequest } from "../../assets/serve.js";
import { hasUtf16Mark, type Charset } from "./charset.js";

/** A response's status and headers, before they are sent. */
export interface Head {
  status: number;
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  delete(name: string): void;
}

/** Tracks a body that comes in pieces. Await each call before the next. */
export type Pieces = (chunk: Uint8Array, isLast: boolean) => Promise<Uint8Array>;

/** Corrects the headers and gives the body, which a 304 does not have. Call it in the tick that sends them. */
export type Finish<Body> = () => Body | undefined;

/** These describe the handler's bytes. With its validators, it would answer 304 for a page whose components have changed. */
const BODY_HEADERS = [
  "content-length",
  "etag",
  "last-modified",
  "accept-ranges",
  "content-md5",
  "content-digest",
  "repr-digest",
];

export function forgetBody(head: Head): void {
  for (const name of BODY_HEADERS) head.delete(name);
}

export function isNavigation(request: AssetRequest): boolean {
  return Boolean(request.header("accept")?.startsWith("text/html")) && request.header("sec-fetch-dest") !== "empty";
}

/** Tracks one HTML response, and keeps its headers true to the new body. */
export class Rewrite {
  constructor(
    private readonly core: RegistryCore,
    private readonly options: ResponseOptions,
    private readonly request: AssetRequest,
    readonly head: Head,
    private readonly charset: Charset,
  ) {}

  whole<Body extends string | Uint8Array>(original: Body): Eventually<Finish<Body | Buffer>> {
    if (this.request.method === "HEAD" && original.length === 0) return () => void forgetBody(this.head);
    if (typeof original !== "string" && this.#isUtf16(original)) return () => original;

    const html = this.charset.decodeWhole(original);
    const rewrite = (): Eventually<Finish<Body | Buffer>> =>
      after(track(this.core, { html }, this.options), (tracked) => {
        const isSame = tracked.html === html && Object.keys(tracked.headers).length === 0;
        if (isSame) return () => original;
        // Servers send a string together with the headers, in one write.
        const staysText = typeof original === "string" && this.charset.isUtf8;
        return () => this.#finish(staysText ? (tracked.html as Body) : this.charset.encode(tracked.html), tracked);
      });
    if (!this.core.reload || !isNavigation(this.request)) return rewrite();
    const result = attempt(rewrite);
    return result instanceof Promise ? result.catch((error: unknown) => this.#standIn(error)) : result;
  }

  /** A framework's error page may allow no script, and would then stay after the build is mended. */
  async #standIn(error: unknown): Promise<Finish<Buffer>> {
    const { core, head } = this;
    if (!(await core.reload?.isFailing())) throw error;
    const script = new Tags(core.settings, this.options, new Set()).reload(core.reload, true);
    return () => {
      forgetBody(head);
      head.status = 500;
      return Buffer.from(`<!doctype html><title>A build has failed</title>${script}`);
    };
  }

  #finish<Body extends string | Uint8Array>(body: Body, tracked: Rewritten): Body | undefined {
    const { head } = this;
    const headers = Object.entries(tracked.headers);
    const hadValidator = (head.get("etag") ?? head.get("last-modified")) !== undefined;
    // Otherwise the length is left to the server, which knows whether trailers need the body sent in chunks.
    const hadLength = head.get("content-length") !== undefined;
    forgetBody(head);
    for (const [name, value] of headers) head.set(name, value);
    if (hadValidator) {
      // The handler never knows this tag, so it always renders, and the comparison is ours.
      const tag = `"${digest(digest(body, 20) + headers.join(), 20)}"`;
      head.set("etag", `W/${tag}`);
      if (this.#isKnown(tag)) {
        head.status = 304;
        head.delete("content-type");
        return undefined;
      }
    }
    if (hadLength) head.set("content-length", String(Buffer.byteLength(body)));
    return body;
  }

  /** Call this before the headers are sent. */
  pieces(): Pieces {
    const { charset } = this;
    const tracker = new StreamTracker(this.core, this.options);
    forgetBody(this.head);
    let isUtf16: boolean | undefined;
    return async (chunk, isLast) => {
      if (chunk.length > 0) isUtf16 ??= this.#isUtf16(chunk);
      if (isUtf16) return chunk;
      const html = await tracker.write(charset.decode(chunk, isLast));
      return charset.encode(isLast ? html + (await tracker.end()) : html);
    };
  }

  #isUtf16(start: Uint8Array): boolean {
    if (!hasUtf16Mark(start)) return false;
    this.core.warnOnce("An HTML response in UTF-16 was not tracked. Send it as UTF-8.");
    return true;
  }

  #isKnown(tag: string): boolean {
    const { request } = this;
    const isRead = request.method === "GET" || request.method === "HEAD";
    return isRead && this.head.status === 200 && Boolean(request.header("if-none-match")?.includes(tag));
  }
}
