import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get, type IncomingMessage } from "node:http";
import type { Page } from "./pages.js";

const CONNECTIONS = 8;

export interface Client {
  request(page: Page): Promise<{ response: IncomingMessage; body: string }>;
  /** The microseconds of CPU time, user and system, that the server's process spends on each of so many requests. */
  cost(page: Page, requests: number): Promise<number>;
  stop(): void;
}

/** Each server has a process of its own, since tracking turns on async hooks, which slow all promises in a process. */
export async function startServer(script: URL, ...parameters: string[]): Promise<Client> {
  const server = fork(script, parameters);
  const hasExited = once(server, "exit").then(([code]) => (code ? Promise.reject(new Error("A server failed.")) : []));
  const message = async () => (await Promise.race([once(server, "message"), hasExited]))[0] as number;
  const port = await message();
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });

  const request: Client["request"] = (page) =>
    new Promise((resolve, reject) => {
      get({ host: "127.0.0.1", port, path: `/${page}`, agent }, (response) => {
        if (response.statusCode !== 200) reject(new Error(`A server answered ${response.statusCode}.`));
        let body = "";
        response.on("data", (chunk) => (body += chunk)).on("end", () => resolve({ response, body }));
      }).on("error", reject);
    });
  const cpuTime = () => (server.send("cpu"), message());

  return {
    request,
    async cost(page, requests) {
      const start = await cpuTime();
      let left = requests;
      const keepAsking = async () => {
        while (left-- > 0) await request(page);
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
      return ((await cpuTime()) - start) / requests;
    },
    stop() {
      agent.destroy();
      server.disconnect();
    },
  };
}
