import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, request as send, type IncomingMessage, type ServerResponse } from "node:http";
import { connect, type AddressInfo, type Socket } from "node:net";
import { pipeline } from "node:stream";

const isLoopback = (url: URL) => ["127.0.0.1", "localhost"].includes(url.hostname);
const ignore = () => {};

/**
 * WebDriver cannot run a script ahead of a page's own, so this proxy writes one at the top of each document that the
 * browser navigates to. The script removes itself. Everything else passes untouched, and only to loopback.
 */
export async function startPreloadProxy() {
  let code = "";
  const visited = new Set<string>();
  const server = createServer((request, response) => {
    visited.add(new URL(request.url!).origin);
    forward(request, response, code);
  });
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket));
  server.on("connect", tunnel);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    /** The origins that the browser has sent a request to. */
    visited,
    preload: (source: string) => void (code = `document.currentScript.remove();${source}`),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

function forward(request: IncomingMessage, response: ServerResponse, code: string) {
  const url = new URL(request.url!);
  if (!isLoopback(url)) return void response.destroy();
  const navigates = request.headers["sec-fetch-dest"] === "document";
  const headers = navigates ? { ...request.headers, "accept-encoding": "identity" } : request.headers;
  const upstream = send(url, { method: request.method, headers, agent: false }, (answer) => {
    if (navigates && answer.headers["content-type"]?.includes("text/html")) return addScript(answer, response, code);
    response.sendDate = false;
    response.writeHead(answer.statusCode!, answer.statusMessage, endToEnd(answer.rawHeaders)).flushHeaders();
    pipeline(answer, response, ignore);
  });
  upstream.on("error", () => response.destroy());
  response.on("close", () => upstream.destroy());
  request.pipe(upstream);
}

function endToEnd(rawHeaders: string[]) {
  return rawHeaders.filter((_, index) => !/^(connection|keep-alive)$/i.test(rawHeaders[index - (index % 2)]));
}

function addScript(answer: IncomingMessage, response: ServerResponse, code: string) {
  const { headers } = answer;
  delete headers["content-length"];
  const policy = headers["content-security-policy"];
  if (policy) headers["content-security-policy"] = allowScript(String(policy), code);
  response.writeHead(answer.statusCode!, headers);
  answer.once("data", (chunk: Buffer) => {
    const start = /^(?:\s|<!--.*?-->)*<!doctype[^>]*>/is.exec(chunk.toString("latin1"))?.[0].length ?? 0;
    response.write(Buffer.concat([chunk.subarray(0, start), Buffer.from(`<script>${code}</script>`)]));
    response.write(chunk.subarray(start));
    answer.on("data", (next) => response.write(next));
  });
  answer.on("close", () => (answer.complete ? response.end() : response.destroy()));
}

/** Lets that one script through the policy, by its hash. */
function allowScript(policy: string, code: string) {
  const hash = `'sha256-${createHash("sha256").update(code).digest("base64")}'`;
  const directive = /script-src [^;]*/.test(policy) ? /script-src [^;]*/ : /default-src [^;]*/;
  // A hash would turn 'unsafe-inline' off.
  return policy.replace(directive, (sources) => (sources.includes("'unsafe-inline'") ? sources : `${sources} ${hash}`));
}

/** WebSockets come this way. */
function tunnel(request: IncomingMessage, socket: Socket) {
  const url = new URL(`http://${request.url}`);
  if (!isLoopback(url)) return void socket.destroy();
  socket.write("HTTP/1.1 200 OK\r\n\r\n");
  pipeline(socket, connect(Number(url.port), "127.0.0.1"), socket, ignore);
}
