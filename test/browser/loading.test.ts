import { html } from "tagalong";
import { expect, test } from "vitest";
import { browserName, startSite } from "../support/index.js";

const GREEN = "rgb(0, 128, 0)";
const append = async (url) => document.body.insertAdjacentHTML("beforeend", await (await fetch(url)).text());

async function start(options = {}) {
  const site = await startSite(options);
  site.file("/", `<!doctype html><script src="/components/runtime.js" data-timeout="60000"></script><body>`);
  for (const name of ["slow", "fast", "late"]) site.file(`/${name}.js`, `record("${name}")`);
  const define = (name, extra = {}) =>
    site.registry.define({
      name,
      template: () => html`<p class="${name}" data-expect="color: ${GREEN}">${name}</p>`,
      css: `.${name} { color: ${GREEN} }`,
      instanceJs: `record("${name} start")`,
      ...extra,
    });
  return { site, define };
}

test.each([
  ["text/javascript", "no-store", 2],
  ["module", "max-age=60", 2],
  // Firefox gives a preloaded file to a module only by way of its cache.
  ["module", "no-store", browserName === "firefox" ? 4 : 2],
])("a slow library and a fast one download together and run in order (%s, %s)", async (type, caching, requests) => {
  const { site, define } = await start();
  for (const name of ["slow", "fast"]) site.file(`/${name}.js`, `record("${name}")`, { "cache-control": caching });
  const Chart = define("chart", {
    media: { js: ["/slow.js", "/fast.js"].map((src) => ({ src, type })) },
    js: `record("js")`,
  });
  site.html("/chart", () => Chart({}));
  const release = site.hold("/slow.js");
  const page = await site.open();

  const appended = page.evaluate(append, "/chart");
  await expect.poll(() => site.requested(/slow|fast/)).toHaveLength(2);
  await page.frames();
  expect(await page.records()).toEqual([]);
  release();
  await appended;

  expect(await page.records()).toEqual(["slow", "fast", "js", "chart start"]);
  expect(site.requested(/slow|fast/)).toHaveLength(requests);
});

test("js does not wait for a deferred library, and instances do", async () => {
  const { site, define } = await start();
  const Chart = define("chart", { media: { js: [{ src: "/late.js", defer: "" }, "/fast.js"] }, js: `record("js")` });
  site.html("/chart", () => Chart({}), { transport: "inline" });
  const release = site.hold("/late.js");
  const page = await site.open();

  await page.evaluate(append, "/chart");
  await expect.poll(() => page.records()).toEqual(["fast", "js"]);
  release();
  await page.settled();
  expect(await page.records()).toEqual(["fast", "js", "late", "chart start"]);
});

test("a required component's libraries and js come first, though it has no root", async () => {
  const { site, define } = await start();
  const Theme = define("theme", { media: { js: "/slow.js" }, js: `record("theme js")`, css: `.chart { order: 1 }` });
  const Chart = define("chart", {
    requires: [Theme],
    media: { js: "/fast.js" },
    js: `record("chart js")`,
    css: `.chart { order: 2; color: ${GREEN} }`,
  });
  site.html("/chart", () => Chart({}));
  site.delay("/slow.js", 100);
  const page = await site.open();
  await page.evaluate(append, "/chart");
  expect(await page.records()).toEqual(["slow", "fast", "theme js", "chart js", "chart start"]);
  expect(await page.style(".chart", "order")).toBe("2");
});

test("components do not wait for each other", async () => {
  const { site, define } = await start();
  const [Stuck, Free] = [define("stuck", { media: { js: "/slow.js" } }), define("free")];
  site.html("/both", () => [Stuck({}), Free({})], { transport: "inline" });
  site.hold("/slow.js");
  const page = await site.open();
  await page.evaluate(append, "/both");
  await expect.poll(() => page.records()).toEqual(["free start"]);
});

test("a root with no header and no manifest is hidden until it has its assets", async () => {
  const { site, define } = await start();
  site.file("/bare", String(define("bare", { media: { js: "/fast.js" } })({})));
  const release = site.hold(/\.css$/);
  const page = await site.open();

  await page.evaluate(append, "/bare");
  const snapshot = await page.evaluate(() => document.body.innerHTML);
  await expect.poll(() => page.records()).toEqual(["fast"]);
  expect(await page.isVisible(".bare")).toBe(false);
  release();
  await page.settled();

  expect(await page.isVisible(".bare")).toBe(true);
  expect(await page.evaluate(() => document.body.innerHTML)).toBe(snapshot);
  expect(await page.records()).toEqual(["fast", "bare start"]);
  expect(await page.problems()).toEqual([]);
});

test("cached HTML keeps its dependencies, and HTML that was thrown away adds none", async () => {
  const { site, define } = await start();
  const [cached, Discarded] = [String(define("kept")({})), define("discarded")];
  site.html("/cached", () => (String(Discarded({})), cached));
  const page = await site.open();
  await page.evaluate(append, "/cached");
  expect(await page.records()).toEqual(["kept start"]);
  expect(site.requested(/discarded|manifest/)).toEqual([]);
});

test("a failure is reported once for a response, and tried afresh for the next", async () => {
  const { site, define } = await start();
  const Chart = define("chart", { media: { js: "/fast.js" } });
  site.html("/chart", () => Chart({}));
  site.fail("/fast.js", 503, 3);
  const page = await site.open();

  await page.evaluate(append, "/chart");
  await page.settled();
  expect(site.requested("/fast.js")).toHaveLength(3);
  expect(await page.reports()).toMatchObject([{ url: `${site.origin}/fast.js` }]);
  expect(await page.isVisible(".chart")).toBe(true);

  await page.evaluate(append, "/chart");
  expect(await page.records()).toEqual(["fast", "chart start"]);
});

const cachedVariables = {
  variables: "cached",
  css: `.gauge { color: var(--color) }`,
  cssData: () => ({ color: GREEN }),
  jsData: () => ({ list: [] }),
  instanceJs: `record($data.list.push(0))`,
};

test.each(["header", "inline", "first page", "name"])(
  "cached variables arrive by %s once, and each instance has a copy",
  async (way) => {
    const { site, define } = await start();
    const Gauge = define("gauge", cachedVariables);
    site.html("/gauges", () => [Gauge({}), Gauge({})], { transport: way === "inline" ? "inline" : "header" });
    if (way === "first page")
      site.html(
        "/",
        () =>
          html`<!doctype html>
            <body>
              ${Gauge({})}
            </body>`,
      );
    if (way === "name") site.file("/gauges", await (await fetch(`${site.origin}/gauges`)).text());
    site.delay(/\/cache\//, 100);
    const page = await site.open();

    for (let round = 0; round < 2; round++) {
      await page.evaluate(append, "/gauges");
      await page.settled();
    }
    expect(await page.records()).toEqual(Array(way === "first page" ? 5 : 4).fill(1));
    expect(await page.style(".gauge", "color")).toBe(GREEN);
    expect(site.requested(/\/cache\//)).toHaveLength(2);
    expect(await page.problems()).toEqual([]);
  },
);

test.each(["js", "css"])("a root whose cached %s is gone shows, does not start, and says why", async (type) => {
  const { site, define } = await start();
  const Gauge = define("gauge", cachedVariables);
  site.html("/gauge", () => Gauge({}));
  site.fail(RegExp(`/cache/.*${type}$`), 404);
  const page = await site.open();
  await page.evaluate(append, "/gauge");
  await page.settled();

  expect(await page.isVisible(".gauge")).toBe(true);
  expect(await page.records()).toEqual([]);
  expect(await page.reports()).toEqual([
    { url: expect.stringContaining("/cache/"), error: expect.stringContaining("store") },
  ]);
});

test("a new version takes over, is announced once, and the page never flips back", async () => {
  const { site, define } = await start({ dev: true });
  const deploy = async (version, css) => {
    const Card = define("card", { css, js: `record("js ${version}")`, instanceJs: `record("start ${version}")` });
    site.html(`/${version}`, () => Card({}));
    const response = await fetch(`${site.origin}/${version}`);
    site.file(`/${version}`, await response.text(), {
      "component-dependencies": response.headers.get("component-dependencies")!,
    });
  };
  await deploy(1, `.card { order: 1; z-index: 1 }`);
  const page = await site.open();
  await page.evaluate(() =>
    document.addEventListener("components:outdated", ({ detail }: any) => record(`outdated ${detail.name}`)),
  );
  await page.evaluate(append, "/1");

  await deploy(2, `.card { order: 2 }`);
  for (const url of ["/2", "/1", "/2"]) await page.evaluate(append, url);
  await page.settled();

  expect(await page.records()).toEqual(["js 1", "start 1", "outdated card", "js 2", "start 2", "start 2", "start 2"]);
  expect([await page.style(".card", "order"), await page.style(".card", "z-index")]).toEqual(["2", "auto"]);
});
