import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { html, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { createShop, inlineData, rootsOf, secret, spyStore } from "./shop.js";

const never = () => new Promise(() => {});
const refuse = () => Promise.reject(new Error("refused"));
const withoutIds = (text: string) => text.replace(/\bc[a-z\d]{6}\b/g, "ID");

async function startShop(options = {}) {
  const store = spyStore();
  const shop = createShop({ store, secret, storeTimeout: 20, ...options });
  await nextTurn();
  return { ...shop, store };
}

test.each([
  ["refuses", refuse, "refused"],
  ["hangs", never, "no answer within 20 ms"],
])("when the store %s, variables go inline, it is logged once, and it recovers", async (_, fault, reason) => {
  const shop = await startShop();
  const inline = await createShop({ variables: "inline" }).render();
  shop.store.before = fault;

  const responses = [...(await Promise.all([shop.render(), shop.render()])), await shop.render()];
  for (const response of responses) {
    expect(rootsOf(withoutIds(response.html))).toEqual(rootsOf(withoutIds(inline.html)));
    expect(response.urls).toEqual(inline.urls);
  }
  expect(shop.log).toEqual([expect.stringMatching(new RegExp(`^warn: .*inline.*${reason}`))]);

  shop.store.before = () => {};
  await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);
  expect(shop.log.slice(1)).toEqual(["info: The store has recovered."]);
});

test("a store that throws at once fails no page either", async () => {
  const fail = () => {
    throw new Error("broken");
  };
  const shop = createShop({ store: { get: fail, set: fail }, secret });
  expect(inlineData((await shop.render(7)).html)).toEqual([{ amount: 7 }]);
});

test("a store that always answers too late is one outage, not one for each answer", async () => {
  const shop = await startShop();
  const answers: (() => void)[] = [];
  shop.store.before = () => new Promise<void>((resolve) => answers.push(resolve));

  for (let round = 0; round < 3; round++) {
    expect((await shop.render(round)).cached).toEqual([]);
    await sleep(40);
    await nextTurn();
    for (const answer of answers.splice(0)) answer();
    await nextTurn();
  }
  expect(shop.log).toHaveLength(1);
});

test("code that is too large to write in time does not keep the store down", async () => {
  const store = spyStore();
  store.before = () => store.writes.at(-1)!.keys.some((key) => key.includes("code/")) && sleep(100);
  const shop = createShop({ store, secret, storeTimeout: 20 });

  await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);
});

test("during an outage no response waits, and the store is not flooded", async () => {
  const shop = await startShop({ storeTimeout: 600_000 });
  shop.store.before = refuse;
  await shop.render();
  shop.store.before = never;
  shop.store.writes.length = 0;

  const start = performance.now();
  for (let amount = 0; amount < 100; amount++) expect((await shop.render(amount)).cached).toEqual([]);
  expect(shop.store.writes.length).toBeLessThanOrEqual(1 + (performance.now() - start) / 1000);
});

test("a read that began during an outage does not start another when it fails", async () => {
  const shop = await startShop({ storeTimeout: 600_000 });
  shop.store.before = refuse;
  await shop.render();
  let fail!: (error: Error) => void;
  shop.store.before = () => new Promise((_, reject) => (fail = reject));
  const read = shop.fetch("/components/code/price.other.js");

  shop.store.before = () => {};
  await expect.poll(async () => (await shop.render()).cached).toHaveLength(2);
  fail(new Error("refused"));
  expect((await read).status).toBe(503);
  expect(shop.log).toHaveLength(2);
});

test("inline variables and a process's own assets do not wait for the store", async () => {
  const shop = await startShop({ variables: "inline", storeTimeout: 600_000 });
  shop.store.before = never;

  const { html: fragment, urls } = await shop.render(7);
  expect(fragment).toContain('{"amount":7}');
  const batch = urls[1].replace("/code/", "/batch/");
  for (const url of [...urls, batch, "/components/manifest/price.json", "/components/runtime.js"]) {
    expect((await shop.fetch(url)).status, url).toBe(200);
  }
});

test("during an outage a process serves the values that it made, and a 503 that is never cached for others", async () => {
  const shop = await startShop();
  const own = await shop.render(1);
  const others = await createShop({ store: shop.store, secret }).render(2);
  shop.store.before = never;

  expect((await shop.fetch(own.cached[0])).status).toBe(200);
  const { status, headers } = await shop.fetch(others.cached[0]);
  expect([status, headers.get("cache-control")]).toEqual([503, "no-store"]);
});

test.each([true, false])(
  "several and shared roots go inline as they would have been rendered (styleAttribute: %s)",
  async (styleAttribute) => {
    const [down, inline] = [await startShop({ styleAttribute }), createShop({ styleAttribute, variables: "inline" })];
    down.store.before = refuse;

    const [actual, expected] = await Promise.all(
      [down, inline].map(async ({ registry, Price, track }) => {
        const Offer = registry.define({
          name: "offer",
          template: () => html`${Price({ amount: 1, color: "teal" })}<i>only</i>`,
          jsData: () => ({ until: "May" }),
          cssData: () => ({ gap: 2 }),
          instanceJs: "record($data)",
        });
        return rootsOf(withoutIds((await track(() => Offer())).html));
      }),
    );
    expect(actual).toEqual(expected);
    expect(actual).toHaveLength(2);
  },
);

test("a stream whose store fails part-way sends the later variables inline", async () => {
  const { Price, registry, store } = await startShop({ storeTimeout: 20_000 });
  const Late = registry.define({
    name: "late",
    async template() {
      await expect.poll(() => [...store.values.keys()].join()).toContain("cache/");
      store.before = refuse;
      return Price({ amount: "second" });
    },
  });

  const text = await new Response(streamDependencies(() => [Price({ amount: "first" }), Late()], { registry })).text();
  expect(text.match(/\/cache\//g)).toHaveLength(1);
  expect(inlineData(text)).toEqual([{ amount: "second" }]);
});
