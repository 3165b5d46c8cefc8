import { expect, test } from "vitest";
import { setUp } from "./fixtures.js";

const LENGTH = 5000;
const links = Array.from({ length: LENGTH }, (_, index) => index);
const link = (index) => ({ name: `c${index}`, css: "a {}", requires: index > 0 ? [`c${index - 1}`] : [] });

test.each([
  ["from its base", links],
  ["from its end", links.toReversed()],
  ["with the gaps filled later", links.toSorted((a, b) => (a % 2) - (b % 2))],
])("a chain of 5,000 requirements, defined %s, is listed in order and cannot be closed", async (_how, order) => {
  const { define, track, registry } = setUp();
  for (const index of order) define(link(index));
  const { dependencies } = await track(`<p data-comp="c${LENGTH - 1}"></p>`, { transport: "inline" });
  expect(dependencies.map(({ depth }) => depth)).toEqual(links);

  registry.unregister("c0");
  expect(() => define({ name: "c0", requires: [`c${LENGTH - 1}`] })).toThrow(/cycle: c0 > c4999 > c4998 .* c1 > c0\./);
});

test("the manifests that a store holds of a long chain have the nearest requirements only", async () => {
  const values = new Map();
  const store = {
    get: () => Promise.resolve([]),
    set: (entries) => Promise.resolve(entries.forEach((value, key) => values.set(key, value))),
  };
  const { define, track } = setUp({ store, secret: "s" });
  for (const index of links.slice(0, 200)) define(link(index));
  await track(`<p data-comp="c199"></p>`);
  expect(JSON.parse(values.get("v1:manifest/c199.json")).map(({ depth }) => depth)).toEqual(links.slice(136, 200));
});
