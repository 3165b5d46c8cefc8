import { once } from "node:events";
import { createServer } from "node:net";
import { createClient } from "redis";
import { expect, onTestFinished, test } from "vitest";
import { freePort, startNginx, startRedis, startSite } from "./index.js";

test("Redis comes back empty on the same port", async () => {
  const redis = await startRedis();
  const swap = async () => {
    const client = await createClient({ url: redis.url, socket: { reconnectStrategy: false } }).connect();
    return client.set("key", "value", { GET: true }).finally(() => client.destroy());
  };
  expect([await swap(), await swap()]).toEqual([null, "value"]);

  await redis.stop();
  await expect(swap()).rejects.toThrow("ECONNREFUSED");
  await redis.start();
  expect(await swap()).toBe(null);
});

test("nginx takes turns between sites, and refuses a header over its default limit", async () => {
  const sites = [await startSite(), await startSite()];
  for (const [index, site] of sites.entries()) {
    site.file("/", `site ${index}`);
    site.file("/large", "", { large: "x".repeat(70_000) });
  }
  const { origin } = await startNginx(...sites.map((site) => site.port));
  const read = async () => (await fetch(origin)).text();

  expect([await read(), await read()]).toEqual(["site 0", "site 1"]);
  expect((await fetch(`${origin}/large`)).status).toBe(502);
});

test("a free port is not in use, not given twice, and not one that the system hands out", async () => {
  const taken = await freePort();
  const server = createServer().listen(taken, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  const ports: number[] = [];
  // Enough to come round to the taken one again.
  for (let count = 0; count < 2000; count++) ports.push(await freePort());
  expect(ports).not.toContain(taken);
  expect(new Set(ports.slice(0, 1000)).size).toBe(1000);
  expect(Math.max(...ports)).toBeLessThan(32_768);
});
