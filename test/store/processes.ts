import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer, request as send } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";
import { freePort } from "../support/port.js";

/** Starts shop-process.mjs. It stops when the test ends. */
export async function startProcess(redisUrl: string, { client = "redis", version = "old" } = {}) {
  const port = await freePort();
  const env = { ...process.env, PORT: `${port}`, REDIS_URL: redisUrl, CLIENT: client, VERSION: version };
  const child = fork(new URL("shop-process.mjs", import.meta.url), { env, execArgv: [] });
  const exited = once(child, "exit");
  const stop = async () => void (child.kill(), await exited);
  onTestFinished(stop);
  await Promise.race([once(child, "message"), exited.then(() => Promise.reject(new Error("The shop did not start.")))]);
  const warnings: unknown[] = [];
  child.on("message", (message) => warnings.push(message));
  return { port, warnings, stop };
}

/** Sends each request to the next of `ports`, which a test may change. */
export async function startRoundRobin(ports: number[]) {
  const proxy = { origin: "", ports, turn: 0, log: [] as { path: string; port: number; status?: number }[] };
  const server = createServer((request, response) => {
    const { url: path = "", method, headers } = request;
    if (path === "/favicon.ico") return void response.writeHead(204).end();
    const port = proxy.ports[proxy.turn++ % proxy.ports.length];
    const upstream = send({ host: "127.0.0.1", port, path, method, headers, agent: false }, (answer) => {
      proxy.log.push({ path, port, status: answer.statusCode });
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.pipe(upstream).on("error", () => {
      proxy.log.push({ path, port, status: 502 });
      response.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  proxy.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return proxy;
}
