import { once } from "node:events";
import { Redis } from "ioredis";
import { redisStore } from "tagalong/redis";
import { expect, onTestFinished, test, vi } from "vitest";
import { startRedis } from "../support/redis.js";
import { createShop, secret } from "./shop.js";

test.each([
  ["is down", "stop", "start"],
  ["hangs", "pause", "resume"],
])("while Redis %s, what ioredis queues stops growing, and the store then recovers", async (_, fail, mend) => {
  const redis = await startRedis();
  const client = new Redis(redis.url, { maxRetriesPerRequest: null, retryStrategy: () => 20 });
  onTestFinished(() => client.disconnect());
  await once(client, "ready");
  const shop = createShop({ store: redisStore(client), secret, storeTimeout: 100 });
  await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);

  const [writes, reads] = [vi.spyOn(client, "sendCommand"), vi.spyOn(client, "get")];
  const sent = () => writes.mock.calls.flatMap(([command]) => command.args).join().length;
  await redis[fail]();
  await shop.render("first");
  writes.mockClear();
  const now = performance.now.bind(performance);
  let skipped = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + skipped);
  onTestFinished(() => clock.mockRestore());
  for (; skipped < 120_000; skipped += 1000) await shop.render(`${skipped}`.padEnd(10_000));
  await Promise.all(Array.from({ length: 200 }, (_, index) => shop.fetch(`/components/code/price.v${index}.js`)));
  expect(sent()).toBeLessThan(3000);
  expect(reads).not.toHaveBeenCalled();

  await redis[mend]();
  await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);
});
