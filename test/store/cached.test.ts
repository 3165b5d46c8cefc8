import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { html, memoryStore, raw, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { createShop, secret, spyStore } from "./shop.js";

test("cached variables leave only hashes on the root, and the manifest lists their URLs", async () => {
  const shop = createShop();
  const { html: fragment, cached } = await shop.render(3, "teal");

  const [, js] = /data-comp="price:\w+:([a-z\d]{24})"/.exec(fragment)!;
  const [, css] = / data-comp-css-([a-z\d]{24})>/.exec(fragment)!;
  expect(fragment).not.toMatch(/amount|teal/);
  expect(cached).toEqual([`/components/cache/${js}.js`, `/components/cache/${css}.css`]);

  const [script, stylesheet] = await Promise.all(cached.map(shop.fetch));
  expect(await script.text()).toBe(
    `Components.registerComponentData("price", "${js}", () => JSON.parse("{\\"amount\\":3}"));\n`,
  );
  expect(await stylesheet.text()).toBe(`[data-comp-css-${css}] { --color:teal }\n`);
  for (const { headers } of [script, stylesheet]) expect(headers.get("cache-control")).toMatch(/^private, .*immutable/);
});

test.each([
  [undefined, undefined, 0],
  [undefined, "cached", 1],
  ["cached", undefined, 1],
  ["cached", "inline", 0],
] as const)("a registry's default of %s and a component's %s give %i cached values", async (shared, own, count) => {
  const shop = createShop({ variables: shared });
  const Dot = shop.registry.define({ name: "dot", variables: own, cssData: () => ({ size: 1 }) });

  expect((await shop.track(() => Dot())).cached).toHaveLength(count);
});

test("equal values share one URL over instances and responses, and others get their own", async () => {
  const { Price, track, render } = createShop();
  const { cached } = await render(1, "teal");

  const many = await track(() => Array.from({ length: 50 }, () => Price({ amount: 1, color: "teal" })));
  expect(many.cached).toEqual(cached);
  expect((await render(2, "teal")).cached).toEqual([expect.not.stringContaining(cached[0]), cached[1]]);
});

test("a document links its cached variables, also when its code is inline", async () => {
  const { Price, track } = createShop();
  const page = () =>
    html`<!doctype html><head></head>
      <body>
        ${Price({ amount: 1, color: "teal" })}
      </body>`;

  for (const inline of [false, true]) {
    const { html: document, cached } = await track(page, { inline });
    const [head, body] = document.split("</head>");
    expect(body).toMatch(new RegExp(`<script [^>]*src="${cached[0]}"`));
    expect(head).toMatch(new RegExp(`<link [^>]*href="${cached[1]}"`));
  }
});

test("hashes depend on the secret, which is random unless given", async () => {
  const urlOf = async (options) => (await createShop(options).render()).cached[0];

  expect(await urlOf({ secret })).toBe(await urlOf({ secret }));
  expect(await urlOf({ secret })).not.toBe(await urlOf({ secret: "another" }));
  expect(await urlOf({})).not.toBe(await urlOf({}));
});

test("a shared store without a secret is refused", () => {
  expect(() => createShop({ store: spyStore() })).toThrow(/shared store needs a secret/);
});

test("values stay readable when other options change", async () => {
  const shop = createShop();
  const { cached } = await shop.render();
  shop.registry.configure({ dev: true });

  expect((await shop.fetch(cached[0])).status).toBe(200);
  expect((await shop.render()).cached).toEqual(cached);
});

test("every key carries the format's version", async () => {
  const store = spyStore();
  await createShop({ store, secret }).render();

  const kinds = [...store.values.keys()].map((key) => key.split("/")[0]);
  expect(new Set(kinds)).toEqual(new Set(["v1:cache", "v1:code", "v1:manifest"]));
});

test("a render writes once, whatever its instances, async parts and other engines", async () => {
  const store = spyStore();
  const { Price, track } = createShop({ store, secret });
  await nextTurn();
  store.writes.length = 0;

  await track(() => [
    Array.from({ length: 1000 }, (_, amount) => Price({ amount })),
    nextTurn().then(() => raw(String(Price({ amount: "in another engine" })))),
    sleep(5).then(() => Price({ amount: "late" })),
  ]);
  await nextTurn();
  expect(store.writes.map(({ keys }) => keys.length)).toEqual([1002]);
});

test("a response waits until the store has its variables", async () => {
  const store = spyStore();
  const shop = createShop({ store, secret, storeTimeout: 20_000 });
  store.before = () => sleep(30);

  const { cached } = await shop.render();
  for (const url of cached) expect(store.values.has(url.replace("/components/", "v1:"))).toBe(true);
  expect(cached).toHaveLength(2);
});

test("a streamed root waits until the store has its variables", async () => {
  const store = spyStore();
  const { Price, registry } = createShop({ store, secret, storeTimeout: 20_000 });
  store.before = () => sleep(30);
  const render = () => [Price({ amount: 1 }), sleep(5).then(() => Price({ amount: 2 }))];

  const stored: boolean[] = [];
  for await (const chunk of streamDependencies(render, { registry }).pipeThrough(new TextDecoderStream() as any)) {
    for (const [, hash] of String(chunk).matchAll(/price:\w+:(\w+)/g))
      stored.push(store.values.has(`v1:cache/${hash}.js`));
  }
  expect(stored).toEqual([true, true]);
});

test("HTML that another process rendered has its values listed and renewed when it is tracked", async () => {
  const store = spyStore();
  const { html: saved, cached } = await createShop({ store, secret }).render();

  expect((await createShop({ store, secret }).track(() => saved)).cached).toEqual(cached);
  const renewed = store.writes.flatMap(({ renew }) => renew);
  expect(renewed).toEqual(cached.map((url) => url.replace("/components/", "v1:")));
});

test("HTML that is never tracked still gets its values into the store, each time", async () => {
  const store = spyStore();
  const { Price } = createShop({ store, secret });

  for (const amount of [1, 2]) {
    const [, hash] = /price:\w+:(\w+)/.exec(String(Price({ amount })))!;
    await expect.poll(() => store.values.get(`v1:cache/${hash}.js`)).toBe(`price:{"amount":${amount}}`);
  }
});

test("a value that is gone or unknown is a 404 that is never cached", async () => {
  const shop = createShop({ store: memoryStore({ maxBytes: 2000 }) });
  const { cached } = await shop.render(0);
  for (let amount = 1; amount < 50; amount++) await shop.render(amount);

  for (const url of [cached[0], `/components/cache/${"0".repeat(24)}.css`, cached[1].replace(".css", ".js")]) {
    const { status, headers } = await shop.fetch(url);
    expect([status, headers.get("cache-control")]).toEqual([404, "no-store"]);
  }
});
