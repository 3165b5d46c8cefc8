// What ten times the rows, instances or depth cost in time and memory.
import assert from "node:assert/strict";
import { GCProfiler, getHeapStatistics } from "node:v8";
import type { Page } from "puppeteer-core";
import { createRegistry, registry, trackDependencies, type Content } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { insert, Item, ITEM_PROBE, items, numbers, runtimePage, WARM_UP } from "./browser/items.js";
import { startSite, tracked, type Routes } from "./browser/site.js";
import { interleave, median, time } from "./measure.js";
import { grouped, milliseconds, printTable, ratio, target } from "./report.js";
import { makeOrders } from "./server/orders.js";
import { table } from "./server/tagalong.js";

interface Cost {
  time: number;
  bytes: number;
}

// Chromium's parser nests no deeper than 512.
const DEPTH = 40;
const TREES = 25;
registry.configure({ limits: { nesting: DEPTH * 10 } });

/** Several, so that the shallow ones take long enough to time. */
const trees = (depth: number) =>
  numbers(TREES).map((tree) =>
    numbers(depth).reduce<Content>((content, level) => Item({ n: (tree - 1) * depth + level, content }), ""),
  );

/** The heap's growth, and whatever was collected meanwhile. */
async function allocatedBy(work: () => Promise<unknown>): Promise<number> {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  await work();
  const growth = getHeapStatistics().used_heap_size - before;
  return profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) => sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      growth,
    );
}

async function onServer(render: () => Content, roots: number): Promise<Cost> {
  const respond = async () => Buffer.from((await trackDependencies(render)).html);
  assert.equal((await respond()).toString().split(` data-comp="`).length - 1, roots);
  return { time: await time(Math.ceil(30_000 / roots), respond), bytes: await allocatedBy(respond) };
}

const routes: Routes = { "/": runtimePage, "/warm-up": tracked(() => items(WARM_UP)) };
const site = await startSite("HTTP/1.1", 0, routes);
let chromium: Awaited<ReturnType<typeof startChromium>> | undefined;

async function heapOf(page: Page): Promise<number> {
  await (await page.createCDPSession()).send("HeapProfiler.collectGarbage");
  return (await page.metrics()).JSHeapUsedSize!;
}

async function inBrowser(render: () => Content, count: number): Promise<Cost> {
  routes["/fragment"] = tracked(render);
  // Not sooner, or its start-up would weigh on the server's figures.
  chromium ??= await startChromium(ITEM_PROBE);
  return chromium.visit(site.origin, async (page) => {
    await insert(page, "/warm-up", WARM_UP);
    const before = await heapOf(page);
    return { time: await insert(page, "/fragment", count), bytes: (await heapOf(page)) - before };
  });
}

function withRows(count: number, finish: (node: ReturnType<typeof table>) => Content): Promise<Cost> {
  const orders = makeOrders(count);
  return onServer(() => finish(table(orders)), count * 3);
}

/** Defines a chain of components that each require the one before, and tracks the last. */
async function withChain(length: number): Promise<Cost> {
  async function work() {
    const own = createRegistry();
    for (const n of numbers(length)) own.define({ name: `c${n}`, css: "p {}", requires: n > 1 ? [`c${n - 1}`] : [] });
    const { dependencies } = await trackDependencies(() => own.get(`c${length}`)(), { registry: own });
    assert.equal(dependencies.length, length);
  }
  return { time: await time(1, work), bytes: await allocatedBy(work) };
}

const WORK: [name: string, size: number, cost: (size: number) => Promise<Cost>][] = [
  ["Server: rows", 1000, (count) => withRows(count, (node) => node)],
  ["Server: rows, from `String(node)`", 1000, (count) => withRows(count, String)],
  ["Server: depth", DEPTH, (depth) => onServer(() => trees(depth), depth * TREES)],
  ["Server: a chain of `requires`", 500, withChain],
  ["Browser: instances", 1000, (count) => inBrowser(() => items(count), count)],
  ["Browser: depth", DEPTH, (depth) => inBrowser(() => trees(depth), depth * TREES)],
];

const rows = [["Work", "Size", "Time", "Time ratio", "Memory", "Memory ratio"]];
const ratios: string[] = [];
for (const [name, size, cost] of WORK) {
  const samples = [...(await interleave([size, size * 10], { warmUp: 2, rounds: 9 }, cost)).values()];
  const [times, bytes] = (["time", "bytes"] as const).map((figure) =>
    samples.map((costs) => costs.map((one) => one[figure])),
  ) as [number[][], number[][]];
  ratios.push(ratio(times[1]!, times[0]!), ratio(bytes[1]!, bytes[0]!));
  rows.push([
    name,
    `${grouped(size)} → ${grouped(size * 10)}`,
    times.map(milliseconds).join(" → "),
    ratios.at(-2)!,
    bytes.map((values) => `${grouped(median(values) / 1000)} kB`).join(" → "),
    ratios.at(-1)!,
  ]);
}
await chromium?.close();

printTable(
  "Scaling: ten times the work",
  rows,
  target(
    "about ten times the cost, taken as 15 at most",
    ratios.every((value) => Number(value) <= 15),
  ),
);
