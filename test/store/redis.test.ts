import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { connect, createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cluster, Redis } from "ioredis";
import { createClient, createCluster, RESP_TYPES } from "redis";
import { redisStore } from "tagalong/redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { requireProgram } from "../../scripts/programs.mjs";
import { startDaemon } from "../support/daemon.js";
import { freePort } from "../support/port.js";
import { startRedis } from "../support/redis.js";
import { createShop, inlineData, secret } from "./shop.js";

// None is given an error listener: a client without one must not end the process.
async function nodeRedis(url: string) {
  const client = await createClient({ url }).connect();
  onTestFinished(() => client.destroy());
  return client;
}

async function ioRedis(url: string) {
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  await once(client, "ready");
  return client;
}

async function nodeRedisCluster(url: string) {
  const cluster = await createCluster({ rootNodes: [{ url }] }).connect();
  onTestFinished(() => cluster.destroy());
  return cluster;
}

function ioRedisCluster(url: string) {
  const cluster = new Cluster([url]);
  onTestFinished(() => cluster.disconnect());
  return Promise.resolve(cluster);
}

/** One node with every slot. It refuses a command that spans slots, as a larger cluster does. */
async function startCluster() {
  const [port, bus] = [await freePort(), await freePort()];
  const folder = await mkdtemp(join(tmpdir(), "tagalong-cluster-"));
  const settings = { bind: "127.0.0.1", port, dir: folder, "cluster-enabled": "yes", "cluster-port": bus };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  const daemon = await startDaemon(requireProgram("redis"), [...args, "--cluster-announce-ip", "127.0.0.1"], port);
  onTestFinished(() => daemon.stop("SIGKILL").then(() => rm(folder, { recursive: true })));
  const url = `redis://127.0.0.1:${port}`;
  const admin = await ioRedis(url);
  await admin.call("CLUSTER", "ADDSLOTSRANGE", 0, 16383);
  await expect.poll(() => admin.call("CLUSTER", "INFO")).toContain("cluster_state:ok");
  return url;
}

/** Stands before Redis. While `muted`, commands arrive and no reply comes back. */
async function startMutableLink(port: number) {
  const link = { url: "", muted: false };
  const server = createServer((client) => {
    const redis = connect(port, "127.0.0.1");
    client.pipe(redis).on("data", (reply) => link.muted || client.write(reply));
    for (const socket of [client, redis]) socket.on("error", () => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  link.url = `redis://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return link;
}

const numbered = (count: number) => new Map(Array.from({ length: count }, (_, index) => [`k${index}`, `€😀${index}`]));
const patient = { secret, storeTimeout: 20_000 };

describe.each([
  ["node-redis", nodeRedis, nodeRedisCluster],
  ["ioredis", ioRedis, ioRedisCluster],
])("with %s", (_, open, openCluster) => {
  test("values come back in order, under the prefix, with a lifetime of a day", async () => {
    const { url } = await startRedis();
    const [store, admin] = [redisStore(await open(url)), await ioRedis(url)];
    await store.set(numbered(2).set("empty", ""), []);

    expect(await store.get(["k1", "gone", "empty", "k0"])).toEqual(["€😀1", undefined, "", "€😀0"]);
    expect((await admin.ttl("tagalong:k0")) / 3600).toBeCloseTo(24, 1);
    expect(await redisStore(await open(url), { prefix: "blog:" }).get(["k0"])).toEqual([undefined]);
  });

  test("a value in HTML that another process tracks gets its whole lifetime again", async () => {
    const { url } = await startRedis();
    const start = async () =>
      createShop({ ...patient, store: redisStore(await open(url), { prefix: "shop:", lifetime: 3_600_000 }) });
    const [first, second, admin] = [await start(), await start(), await ioRedis(url)];
    const { html, cached } = await first.render();
    const keys = cached.map((path) => path.replace("/components/", "shop:v1:"));
    for (const key of keys) await admin.expire(key, 60);

    await second.track(() => html);
    for (const key of keys) expect((await admin.ttl(key)) / 3600).toBeCloseTo(1, 1);
    expect(await (await second.fetch(cached[1])).text()).toContain("--color:teal");
  });

  test("a write is one round trip: all of it reaches Redis before any reply", async () => {
    const redis = await startRedis();
    const link = await startMutableLink(redis.port);
    const [store, admin] = [redisStore(await open(link.url)), await ioRedis(redis.url)];
    await admin.set("tagalong:old", "value");
    link.muted = true;

    store.set(numbered(2000), ["old"]).catch(() => {});
    await expect.poll(() => admin.dbsize()).toBe(2001);
    await expect.poll(() => admin.ttl("tagalong:old")).toBeGreaterThan(0);
  });

  test("keys of many slots are written and read in a cluster", async () => {
    const store = redisStore(await openCluster(await startCluster()));
    const entries = numbered(50);
    await store.set(entries, ["a", "b"]);

    expect(await store.get([...entries.keys()])).toEqual([...entries.values()]);
  });

  test.each([
    ["killed", "stop", "start"],
    ["frozen", "pause", "resume"],
  ] as const)("while Redis is %s variables go inline, and afterwards they are cached again", async (_, fail, mend) => {
    const redis = await startRedis();
    const shop = createShop({ secret, store: redisStore(await open(redis.url)) });
    await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);
    shop.log.length = 0;

    await redis[fail]();
    for (const amount of [2, 3, 4]) expect(inlineData((await shop.render(amount)).html)).toEqual([{ amount }]);
    expect(shop.log).toEqual([expect.stringContaining("warn: The store failed")]);

    await redis[mend]();
    await expect.poll(async () => (await shop.render(5)).cached).toHaveLength(2);
  });

  test("a Redis that is full makes variables go inline, and its error is logged", async () => {
    const { url } = await startRedis();
    await (await ioRedis(url)).config("SET", "maxmemory", "1");
    const shop = createShop({ ...patient, store: redisStore(await open(url)) });

    expect(inlineData((await shop.render(7)).html)).toEqual([{ amount: 7 }]);
    expect(shop.log).toEqual([expect.stringContaining("OOM")]);
  });
});

test("a client that gives buffers still gives text", async () => {
  const client = await nodeRedis((await startRedis()).url);
  const store = redisStore(client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer }));
  await store.set(numbered(1), []);

  expect(await store.get(["k0"])).toEqual(["€😀0"]);
});

test("mistakes in setting it up are named, with their fixes", async () => {
  const { url } = await startRedis();
  const client = createClient({ url });

  expect(() => redisStore(url as any)).toThrow(/expected a Redis client, but got "redis:.*createClient/);
  expect(() => redisStore(Promise.resolve(client) as any)).toThrow("Await it first.");
  expect(() => redisStore(client, { ttl: 1 } as any)).toThrow('unknown option "ttl". Choose from: prefix, lifetime.');
  expect(() => createShop({ store: client as any, secret })).toThrow("redisStore(client)");
  await expect(redisStore(client).get(["a"])).rejects.toThrow("Call client.connect().");
});
