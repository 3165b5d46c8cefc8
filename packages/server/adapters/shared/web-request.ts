import type { IncomingMessage, ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import type { TLSSocket } from "node:tls";
import { describe } from "../../../input/describe.js";
import { isRecord } from "../../../input/options.js";

/** What a framework knows of a request, beyond what Node does. */
export interface Routed {
  originalUrl?: string;
  protocol?: string;
  /** What a body parser made. */
  body?: unknown;
}

type Body = string | Uint8Array | AsyncIterable<Uint8Array> | undefined;

/** A Node request as a web one. Its signal aborts if the client leaves. `source` is the body, if nothing has read it. */
export function toWebRequest(
  request: IncomingMessage,
  response: ServerResponse,
  routed: Routed,
  source: Readable = request,
): Request {
  const headers = new Headers();
  for (const [name, values] of Object.entries(request.headers)) {
    // HTTP/2's pseudo-headers are no headers to the web API.
    if (!name.startsWith(":")) for (const value of [values ?? []].flat()) headers.append(name, value);
  }
  const { method = "GET" } = request;
  const isForbidden = method === "TRACE" || method === "CONNECT";
  let body: Body;
  if (method !== "GET" && method !== "HEAD" && !isForbidden) {
    body = source.readableDidRead || source.readableEnded ? unparse(routed.body, headers) : unread(source);
  }
  const controller = new AbortController();
  response.once("close", () => response.writableFinished || controller.abort());

  const init = { method: isForbidden ? "GET" : method, headers, body, duplex: "half", signal: controller.signal };
  const made = new Request(urlOf(request, routed), init as RequestInit);
  // The constructor refuses these methods, and a view should answer them with a 405.
  return isForbidden ? Object.defineProperty(made, "method", { value: method }) : made;
}

/** Lazy, so that Node can still discard a body that the view does not read. */
async function* unread(source: Readable): AsyncIterable<Uint8Array> {
  yield* source.iterator({ destroyOnReturn: false });
}

function urlOf({ headers, socket, url = "/" }: IncomingMessage, routed: Routed): string {
  const isSecure = routed.protocol === "https" || (socket as TLSSocket).encrypted;
  const origin = `${isSecure ? "https" : "http"}://${String(headers.host ?? headers[":authority"] ?? "localhost")}`;
  const path = routed.originalUrl ?? url;
  return path.startsWith("/") ? (URL.canParse(origin) ? new URL(origin).origin : "http://localhost") + path : path;
}

/** Encodes again what a body parser has consumed. */
function unparse(parsed: unknown, headers: Headers): Body {
  const type = (headers.get("content-type") ?? "").split(";")[0]!.trim().toLowerCase();
  const length = Number(headers.get("content-length"));
  const wasEmpty = !headers.has("transfer-encoding") && !length;
  for (const name of ["content-length", "content-encoding", "transfer-encoding"]) headers.delete(name);
  if (wasEmpty) return undefined;
  if (parsed instanceof Uint8Array) return parsed;
  // A string that was parsed from JSON has lost its quotes, unlike one that was only read.
  const isUnparsed = typeof parsed === "string" && Buffer.byteLength(parsed) === length;
  if (parsed !== undefined && !isUnparsed && /[/+]json$/.test(type)) return JSON.stringify(parsed);
  if (typeof parsed === "string") return parsed;
  if (isRecord(parsed) && type === "application/x-www-form-urlencoded") {
    return String(new URLSearchParams(Object.entries(parsed).flatMap(([name, value]) => fieldsOf(name, value))));
  }
  throw new Error(
    `view(): other middleware has read this request's ${type || "untyped"} body and left ${describe(parsed)}, which cannot ` +
      "be turned back into it. Keep that middleware off this route: the view can call request.formData() itself.",
  );
}

function fieldsOf(name: string, value: unknown): [string, string][] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => fieldsOf(typeof item === "object" ? `${name}[${index}]` : name, item));
  }
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => fieldsOf(`${name}[${key}]`, item));
  return [[name, String(value)]];
}
