// Renders 200,000 responses, each with variables of its own, and follows the heap. It needs redis-server on the PATH.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createClient } from "redis";
import { createRegistry, html, trackDependencies, type RegistryOptions } from "tagalong";
import { redisStore } from "tagalong/redis";
import { grouped, printTable, target } from "./report.js";

const RENDERS = process.env.QUICK ? 2000 : 200_000;
const STEP = RENDERS / 5;
const CONCURRENCY = 50;
/** The bounded caches are full by this sample, so what grows after it is a leak. */
const WARM = 2;
const ALLOWED_MEGABYTES = 2;

// index.ts runs each benchmark with --expose-gc.
const collectGarbage = gc!;

function megabytesInUse(): number {
  // The first may only finish a collection that was under way, which keeps what died since it began.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** The megabytes in use at every step, above those at the start. */
async function follow(options: RegistryOptions): Promise<number[]> {
  const registry = createRegistry(options);
  const Chart = registry.define({
    name: "chart",
    // A large page, so that a value which keeps its response alive shows.
    template: () => html`<figure>${"text ".repeat(1000)}</figure>`,
    jsData: ({ serial }: { serial: number }) => ({ serial, points: `${serial},`.repeat(200).slice(0, 1000) }),
    cssData: ({ serial }) => ({ serial }),
    instanceJs: "console.log($data)",
  });
  const render = async (serial: number) => {
    const { dependencies } = await trackDependencies(() => Chart({ serial }), { registry });
    if (dependencies.length !== (options.variables === "cached" ? 3 : 1)) throw new Error("The store was not used.");
  };

  const start = megabytesInUse();
  const samples = [0];
  for (let done = CONCURRENCY; done <= RENDERS; done += CONCURRENCY) {
    await Promise.all(Array.from({ length: CONCURRENCY }, (_, index) => render(done + index)));
    await nextTurn();
    if (done % STEP === 0) samples.push(megabytesInUse() - start);
  }
  return samples;
}

async function followWithRedis(): Promise<number[]> {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-bench-"));
  const path = join(folder, "redis.sock");
  const server = spawn("redis-server", ["--port", "0", "--unixsocket", path, "--save", ""], { cwd: folder });
  await once(server, "spawn");
  const client = createClient({ socket: { path, tls: false } });
  try {
    const store = redisStore(client);
    await client.connect();
    return await follow({ variables: "cached", store, secret: "bench", storeTimeout: 60_000 });
  } finally {
    client.destroy();
    server.kill("SIGKILL");
    rmSync(folder, { recursive: true, force: true });
  }
}

const results = {
  "Cached, in Redis": await followWithRedis(),
  Inline: await follow({ variables: "inline" }),
  "Cached, in memory": await follow({ variables: "cached" }),
};
const growth = Math.max(...Object.values(results).map((samples) => samples.at(-1)! - samples[WARM]!));

printTable(
  "Memory, by renders so far",
  [
    ["Variables", ...results.Inline.slice(1).map((_, index) => grouped((index + 1) * STEP))],
    ...Object.entries(results).map(([name, samples]) => [name, ...samples.slice(1).map((mb) => `${mb.toFixed(1)} MB`)]),
  ],
  "Each render has its own 1 KB of JS variables and its own CSS variable. Heap and buffers after garbage collection.",
  target(`under ${ALLOWED_MEGABYTES} MB of growth after ${grouped(WARM * STEP)} renders`, growth < ALLOWED_MEGABYTES),
);
