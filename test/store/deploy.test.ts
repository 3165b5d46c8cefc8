import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { createShop, secret, spyStore } from "./shop.js";

function sideBySide() {
  const store = spyStore();
  return { store, old: createShop({ store, secret }), next: createShop({ store, secret }, { version: "new" }) };
}

const bodies = (shop, urls: string[]) => Promise.all(urls.map(async (url) => (await shop.fetch(url)).text()));

test("old and new processes serve each other's code and variables, byte for byte", async () => {
  const { old, next } = sideBySide();
  const urls = [...(await old.render(1)).urls, ...(await next.render(2)).urls];
  const batches = urls.filter((url) => url.includes("/code/")).map((url) => url.replace("/code/", "/batch/"));

  const served = await bodies(old, [...urls, ...batches]);
  expect(await bodies(next, [...urls, ...batches])).toEqual(served);
  expect(served[0]).toContain('"old"');
  expect(served[4]).toContain('"new"');
});

test("an old process serves a component that only the new one has: its manifest, code and files", async () => {
  const { old, next } = sideBySide();
  const folder = await mkdtemp(join(tmpdir(), "tagalong-deploy-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const picture = Buffer.from([0x89, 0xff, 0, 0xfe]);
  await writeFile(join(folder, "star.png"), picture);
  await writeFile(join(folder, "star.css"), "i { background: url(star.png) }");
  next.registry.define({ name: "star", css: pathToFileURL(join(folder, "star.css")) });

  // Nothing is tracked: HTML from a page cache reaches a browser that way.
  await expect.poll(async () => (await old.fetch("/components/manifest/star.json")).status).toBe(200);
  const [{ css }] = await (await old.fetch("/components/manifest/star.json")).json();
  const [, url] = /url\("(.*)"\)/.exec(await (await old.fetch(css[0])).text())!;
  expect(Buffer.from(await (await old.fetch(url)).arrayBuffer())).toEqual(picture);
});

test("a process's first response waits until others can serve its code", async () => {
  const store = spyStore();
  store.before = () => sleep(30);
  await createShop({ store, secret, variables: "inline", storeTimeout: 20_000 }).render();

  expect([...store.values.keys()]).toContainEqual(expect.stringContaining("code/price."));
});

test.each([
  ["a shared store", () => ({ store: spyStore(), secret })],
  ["the default store", () => ({})],
])("with %s, an unknown version is a 404 that is never cached", async (_, options) => {
  const shop = createShop(options());
  const [, known] = /code\/(.*)\.css/.exec((await shop.render()).urls[0])!;

  const paths = [
    "code/price.0.css",
    "code/price.0.js",
    `batch/${known},price.0.js`,
    "files/0/a.js",
    "manifest/no.json",
  ];
  for (const path of paths) {
    const { status, headers } = await shop.fetch(`/components/${path}`);
    expect([path, status, headers.get("cache-control")]).toEqual([path, 404, "no-store"]);
  }
});

test("code is back in a store that lost it by the time that variables are cached again", async () => {
  const { store, old, next } = sideBySide();
  const { urls } = await old.render();
  store.before = () => Promise.reject(new Error("refused"));
  await old.render();
  store.values.clear();
  store.before = () => {};

  await expect.poll(async () => (await old.render()).cached).toHaveLength(2);
  expect((await next.fetch(urls[0])).status).toBe(200);
});

test("code in use is written again once a minute, and no response waits for that", async () => {
  const store = spyStore();
  const shop = createShop({ store, secret, variables: "inline", storeTimeout: 600_000 });
  await shop.render();
  await sleep(1);
  store.writes.length = 0;
  await shop.render();
  expect(store.writes).toEqual([]);

  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 61_000);
  onTestFinished(() => clock.mockRestore());
  store.before = () => new Promise(() => {});
  await Promise.all([shop.render(), shop.render()]);
  expect(store.writes).toEqual([
    { keys: [expect.stringContaining("code/price."), "v1:manifest/price.json"], renew: [] },
  ]);
});
