import { setTimeout as sleep } from "node:timers/promises";
import { memoryStore } from "tagalong";
import { expect, onTestFinished, test, vi } from "vitest";
import { createShop } from "./shop.js";

test("the memory store drops what was used longest ago once its bytes are spent", async () => {
  const store = memoryStore({ maxBytes: 10_000 });
  // Three bytes each, so that counting characters would keep them all.
  const value = "€".repeat(1000);
  for (const key of ["a", "b", "c"]) await store.set(new Map([[key, value]]), []);
  await store.set(new Map([["d", value]]), ["a"]);

  expect(await store.get(["a", "b", "c", "d"])).toEqual([value, undefined, value, value]);
});

test("a value lasts for its lifetime from when it was last in tracked HTML", async () => {
  let now = 1;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  // The cache reads the clock once a millisecond at most.
  const pass = (milliseconds: number) => sleep(5, (now += milliseconds));
  const shop = createShop({ store: memoryStore({ lifetime: 1000 }) });
  const [used, unused] = [await shop.render(1), await shop.render(2)];
  const statuses = () => Promise.all([used, unused].map(async ({ cached }) => (await shop.fetch(cached[0])).status));

  await pass(900);
  await shop.track(() => used.html);
  expect(await statuses()).toEqual([200, 200]);
  await pass(900);
  expect(await statuses()).toEqual([200, 404]);
  await pass(200);
  expect(await statuses()).toEqual([404, 404]);
});

test("variables that outgrow the memory store go inline, with a warning that names the limit", async () => {
  const shop = createShop({ store: memoryStore({ maxBytes: 1000 }) });
  const large = "x".repeat(2000);

  expect((await shop.render(large)).html).toContain(large);
  expect(shop.log).toEqual([expect.stringMatching(/^warn: .*1000 bytes.*maxBytes/)]);
  expect((await shop.render("small")).cached).toHaveLength(2);
});

test("a wrong option of the memory store is named", () => {
  expect(() => memoryStore({ lifetime: 0 })).toThrow("memoryStore(): lifetime must be a whole number above 0");
  expect(() => memoryStore({ maxbytes: 1 } as any)).toThrow('Did you mean "maxBytes"?');
});
