import { html, raw, renderToString } from "tagalong";
import { expect, test } from "vitest";
import { later, setUp } from "./fixtures.js";

function nested(limits, embed) {
  const Tree = setUp({ limits }).define({
    name: "tree",
    css: "i {}",
    template: ({ depth }: { depth: number }) => html`<i>${depth > 1 && embed(Tree({ depth: depth - 1 }))}</i>`,
  });
  return (depth) => renderToString(Tree({ depth }));
}

test.each([
  ["as nodes", (node) => node],
  ["through another engine", (node) => raw(String(node))],
  ["asynchronously", later],
])("components nest 256 deep %s, and deeper only if the limit is raised", async (_how, embed) => {
  expect((await nested({}, embed)(256)).match(/<i/g)).toHaveLength(256);
  await expect(nested({}, embed)(Infinity)).rejects.toThrow(
    /^Component "tree": .*limit of 256.*limits\.nesting.{0,200}$/,
  );
  expect((await nested({ nesting: 300 }, embed)(300)).match(/<i/g)).toHaveLength(300);
});

test.each(["jsData", "cssData"])("%s holds 1 MB, counted in bytes, and more only if the limit is raised", (field) => {
  const render = (value, limits = {}) =>
    String(setUp({ limits }).define({ name: "big", [field]: () => ({ a: value }) })());
  expect(render("a".repeat(2 ** 20 - 10))).toContain("aaa");
  expect(() => render("é".repeat(2 ** 19))).toThrow(
    new RegExp(`"big": ${field} is \\d+ bytes, over the limit of 1048576.*limits.variables`),
  );
  expect(render("é".repeat(2 ** 19), { variables: 2 ** 21 })).toContain("ééé");
});

test("jsData is refused as it passes the limit, and not before", () => {
  const render = (data, variables) =>
    String(setUp({ limits: { variables } }).define({ name: "big", jsData: () => data })());
  let read = 0;
  const rows = Array(1_000_000).fill({ toJSON: () => ({ id: ++read, name: "a row" }) });
  expect(() => render(rows, 1000)).toThrow(/jsData is at least \d+ bytes, over the limit of 1000/);
  expect(read).toBeLessThan(100);

  const data = { a: [1, [], {}, "", null, new Date(0)], b: undefined, "": { c: [[0]] } };
  expect(render(data, JSON.stringify(data).length)).toContain(JSON.stringify(data));
  expect(() => render(data, JSON.stringify(data).length - 1)).toThrow("over the limit");
});

test("a batch holds 100 components, and more only if the limit is raised", async () => {
  const { define, registry, track, get } = setUp();
  const { dependencies } = await track(
    Array.from({ length: 101 }, (_, index) => define({ name: `c${index}`, css: "p {}" })()),
  );
  const ids = dependencies.map(({ name, version }) => `${name}.${version}`);
  const batch = async (members) => (await get(`/components/batch/${members.join()}.js`))!;

  expect((await batch([...ids.slice(1), ...ids.slice(1)])).status).toBe(200);
  const refused = await batch(ids);
  expect([refused.status, await refused.text()]).toEqual([400, expect.stringMatching(/limit of 100.*limits\.batch/)]);
  registry.configure({ limits: { batch: 101 } });
  expect((await batch(ids)).status).toBe(200);
});
