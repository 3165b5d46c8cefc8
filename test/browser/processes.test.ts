import { expect, test } from "vitest";
import { startProcess, startRoundRobin } from "../store/processes.js";
import { openPage, startRedis, type Page } from "../support/index.js";

async function startSite(second = {}) {
  const redis = await startRedis();
  const [a, b] = await Promise.all([
    startProcess(redis.url),
    startProcess(redis.url, { client: "ioredis", ...second }),
  ]);
  const proxy = await startRoundRobin([a.port, b.port]);
  return { redis, a, b, proxy, failures: () => proxy.log.filter(({ status }) => status !== 200) };
}

async function add(page: Page, amount: number) {
  await page.evaluate(async (path) => {
    document.body.insertAdjacentHTML("beforeend", await (await fetch(path)).text());
  }, `/price/${amount}`);
  await page.settled();
}

test("a browser gets its HTML from one process and its variables from the other", async () => {
  const { a, b, proxy, failures } = await startSite();
  const page = await openPage(`${proxy.origin}/page/1`);
  await page.settled();

  proxy.log.length = 0;
  for (const [amount, first] of [2, 3].map((amount, index) => [amount, index])) {
    proxy.turn = first;
    await add(page, amount);
  }
  // Each fragment is followed by its two values, so one of them comes from the other process.
  expect(proxy.log.map(({ path }) => path.includes("/cache/"))).toEqual([false, true, true, false, true, true]);
  expect([proxy.log[0].port, proxy.log[3].port]).toEqual([a.port, b.port]);
  for (const values of [proxy.log.slice(1, 3), proxy.log.slice(4)]) {
    expect(new Set(values.map(({ port }) => port))).toEqual(new Set([a.port, b.port]));
  }
  expect(await page.records()).toEqual(["old 1", "old 2", "old 3"]);
  expect([...failures(), ...(await page.problems())]).toEqual([]);
});

test("no page fails while Redis is killed and restarted under load", async () => {
  const { redis, a, b, proxy, failures } = await startSite();
  const page = await openPage(`${proxy.origin}/page/1`);
  await page.settled();

  const kinds: string[] = [];
  let [amount, isLoading] = [100, true];
  const visitors = Array.from({ length: 8 }, async () => {
    while (isLoading) {
      const own = amount++;
      const text = await fetch(`${proxy.origin}/page/${own}`).then((response) => response.text(), String);
      if (text.includes("/components/cache/")) kinds.push("cached");
      else kinds.push(text.includes(`--amount:${own}`) && text.includes(`:${own}}`) ? "inline" : `broken: ${text}`);
    }
  });
  // So many in a row that both processes must have sent them.
  const untilAllAre = (kind: string) => expect.poll(() => kinds.slice(-40)).toEqual(Array(40).fill(kind));

  try {
    await untilAllAre("cached");
    await redis.stop();
    await untilAllAre("inline");
    await add(page, 2);
    const opened = await openPage(`${proxy.origin}/page/9`);
    await opened.settled();
    expect([await opened.records(), await opened.problems()]).toEqual([["old 9"], []]);
    await redis.start();
    await untilAllAre("cached");
  } finally {
    isLoading = false;
    await Promise.all(visitors);
  }

  const last = await openPage(`${proxy.origin}/page/3`);
  await last.settled();
  expect([await page.records(), await last.records()]).toEqual([["old 1", "old 2"], ["old 3"]]);
  expect(new Set(kinds)).toEqual(new Set(["cached", "inline"]));
  expect([...failures(), ...(await page.problems()), ...(await last.problems())]).toEqual([]);
  for (const { warnings } of [a, b]) expect(warnings).toEqual([expect.stringContaining("The store failed")]);
});

test("a rolling deploy loses no request, and an open tab moves to the new version for good", async () => {
  const { a: old, b: next, proxy, failures } = await startSite({ version: "new" });
  /** The HTML comes from one process, and all that it needs from the other. */
  const split = (html: { port: number }, assets: { port: number }) => {
    Object.assign(proxy, { turn: 0, ports: [html.port, ...Array(20).fill(assets.port)] });
  };

  split(old, next);
  const before = () => document.addEventListener("components:outdated", () => record("outdated"));
  const page = await openPage(`${proxy.origin}/page/1`, { before });
  await page.settled();
  expect(await page.style("p", "--version")).toBe("old");

  split(next, old);
  await add(page, 2);
  split(old, next);
  await add(page, 3);
  expect(await page.records()).toEqual(["old 1", "outdated", "new 2", "new 3"]);
  expect(await page.style("p", "--version")).toBe("new");
  expect(await page.problems()).toEqual([]);

  // A page that the old process sent just before it stopped.
  const html = await (await fetch(`http://127.0.0.1:${old.port}/page/4`)).text();
  await old.stop();
  proxy.ports = [next.port];
  const urls = html.match(/(?<=(?:src|href)=")\/components\/(?:code|cache)\/[^"]*/g)!;
  const bodies = await Promise.all(urls.map(async (url) => (await fetch(proxy.origin + url)).text()));
  expect(bodies.join().match(/\b(old|new)\b/g)).toEqual(["old", "old"]);
  expect(failures()).toEqual([]);
});
