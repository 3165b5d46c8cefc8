import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { append, layout, startWidgetSite } from "../support/widget.js";

const DEFINE = `
  const define = () => Alpine.data("counter", () => ({ count: 0, init() { record("init") } }));
  if (window.Alpine) define();
  else document.addEventListener("alpine:init", define);`;

async function start(overrides = {}) {
  const site = await startWidgetSite();
  site.file("/module.js", "");
  site.file("/counter.js", DEFINE);
  site.delay(/^\/(module|counter)/, 100);
  const Counter = site.registry.define({
    name: "counter",
    template: () => html`<button x-data="counter" @click="count++" x-text="count">?</button>`,
    js: DEFINE,
    ...overrides,
  });
  return { site, Counter };
}

async function expectWorking(page) {
  await expect.poll(() => page.text("button")).toBe("0");
  await page.click("button");
  await expect.poll(() => page.text("button")).toBe("1");
  expect([await page.records(), await page.problems()]).toEqual([["init"], []]);
}

const recipe = {
  template: () => html`<button x-ignore x-data="counter" @click="count++" x-text="count">?</button>`,
  instanceJs: `$els[0].removeAttribute("x-ignore"); await window.Alpine?.nextTick(); window.Alpine?.initTree($els[0]);`,
};

test.each([
  ["its js", {}],
  ["a deferred library", { js: undefined, media: { js: { src: "/counter.js", defer: true } } }],
  ["its js, with x-ignore written by hand", recipe],
])("Alpine waits for pushed markup whose data is defined by %s", async (_, overrides) => {
  const { site, Counter } = await start(overrides);
  site.html("/", () => layout({ use: ["alpine"] }, ""));
  site.file("/bare", `<div x-data>${String(Counter({}))}</div>`);
  const page = await site.open();
  await append(page, "/bare");
  await expectWorking(page);
});

test("a deferred Alpine waits for a first page's component that has a module library", async () => {
  const { site, Counter } = await start({ media: { js: { src: "/module.js", type: "module" } } });
  site.html("/", () => layout({ use: ["alpine"] }, Counter({})));
  await expectWorking(await site.open());
});

test("Alpine waits for a component whose first root is a copy that x-if makes", async () => {
  const { site, Counter } = await start();
  site.html("/", () =>
    layout({ use: ["alpine"] }, html`<div x-data><template x-if="true">${Counter({})}</template></div>`),
  );
  await expectWorking(await site.open());
});

test("Alpine gets what is inside a root whose code never comes, or that is another tool's", async () => {
  const { site } = await start({ media: { js: "/gone.js" } });
  const inside = (id) => `<p id="${id}" x-data x-text="'seen'"></p>`;
  const markup = `<div data-comp="counter:c1">${inside("a")}</div><div data-comp="Tile">${inside("b")}</div>`;
  site.html("/", () => layout({ use: ["alpine"] }, raw(markup)));
  const page = await site.open();
  await expect.poll(async () => [await page.text("#a"), await page.text("#b")]).toEqual(["seen", "seen"]);
});
