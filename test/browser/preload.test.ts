import { html } from "tagalong";
import { expect, test } from "vitest";
import { append, defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

const ASSETS = /shared|theme|\/components\/(?!runtime)/;

async function start(options = {}) {
  const site = await startWidgetSite(options);
  site.file("/theme.css", "body { order: 7 }", { "cache-control": "max-age=3600" });
  const Dialog = defineWidget(site, "dialog", { media: { js: "/shared.js", css: "/theme.css" } });
  const Toast = defineWidget(site, "toast");
  const Client = defineWidget(site, "client", {
    js: undefined,
    instanceJs: undefined,
    client: new URL("fixtures/lazy.client.js", import.meta.url),
  });
  const content = () => [Dialog({ label: "dialog" }), Toast({ label: "toast" }), Client({ label: "client" })];
  site.html("/fragment", content);
  site.file("/bare", String(html`${content()}`));
  return { site, Dialog, content };
}

const ALL = ["library", "module", "start", ...["dialog", "toast"].flatMap((name) => [`js ${name}`, `start ${name}`])];

async function expectNothingApplied(page) {
  await expectOnly(page);
  expect([
    await page.style("body", "order"),
    await page.count("style[data-comp-asset], link[rel=stylesheet][href*=dialog]"),
  ]).toEqual(["0", 0]);
}

test.each([
  ["/fragment", {}],
  ["/bare", {}],
  ["/fragment", { batch: false }],
])("what a definition preloads neither runs nor applies, and %s then needs no request (%o)", async (url, options) => {
  const { site, Dialog } = await start(options);
  const Menu = site.registry.define({
    name: "menu",
    template: () => html`<nav></nav>`,
    preload: [Dialog, "toast", "client"],
  });
  const headers = { "content-security-policy": "script-src 'nonce-n0nce'; style-src 'nonce-n0nce'" };
  site.html("/", () => layout({ nonce: "n0nce" }, Menu({})), { nonce: "n0nce", headers });
  const page = await site.open();

  await expect.poll(() => site.requested(/toast.*\.js$/)).toHaveLength(1);
  await page.evaluate(() => Components.preload("dialog", "toast", "client"));
  await expectNothingApplied(page);
  const before = site.requested(ASSETS);

  await append(page, url);
  await expectOnly(page, ...ALL);
  expect([site.requested(ASSETS), await page.style("body", "order")]).toEqual([before, "7"]);
});

test("a preload that fails is silent, and the real load tries afresh", async () => {
  const { site } = await start();
  let isDown = true;
  site.intercept(/shared|theme|\/(code|batch|files)\//, (_, response) => isDown && response.writeHead(503).end());
  site.html("/", () => layout({}, ""));
  const page = await site.open();

  await page.evaluate(() => Components.preload("dialog", "toast", "client", "unknown"));
  await expectNothingApplied(page);
  isDown = false;

  await append(page, "/fragment");
  await expectOnly(page, ...ALL);
});

test("nothing is preloaded under Save-Data, or before the page has loaded", async () => {
  const { site } = await start();
  const Menu = site.registry.define({
    name: "menu",
    template: () => html`<img src="/slow.svg" />`,
    preload: ["toast"],
  });
  site.html("/", () => layout({}, Menu({})));
  const release = site.hold("/slow.svg");
  const page = await site.open("/", { wait: false });
  await page.waitFor(() => document.querySelector("img") && document.readyState === "interactive");
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 500 })));
  expect(site.requested(ASSETS)).toEqual([]);
  release();
  await expect.poll(() => site.requested(/toast.*\.css$/)).toHaveLength(1);

  await page.evaluate(() => {
    Object.defineProperty(navigator, "connection", { value: { saveData: true } });
    return Components.preload("dialog");
  });
  expect(site.requested(/dialog/)).toEqual([]);
});

test.each([
  ["Turbo", { use: ["turbo"] }, ""],
  ["htmx 2", { use: ["htmx2", "htmx2-preload"], body: `hx-ext="preload"` }, `hx-boost="true" preload="mouseover"`],
  ["htmx 4", { use: ["htmx4", "htmx4-preload"] }, `hx-boost="true" hx-preload="mouseover"`],
] as [string, Parameters<typeof layout>[0], string][])(
  "with prefetch, a link that %s has prefetched needs no request after the click",
  async (_, options, attributes) => {
    const { site, content } = await start({ prefetch: true });
    site.html("/", () => layout(options, `<p>Home</p><p><a href="/next" ${attributes}>Next</a></p>`));
    site.html("/next", () => layout(options, content()), { headers: { "cache-control": "max-age=60" } });
    const page = await site.open();
    await page.evaluate(() => fetch("/fragment", { headers: { "Component-Dependencies": "ignore" } }).then(() => {}));
    await page.settled();
    expect(site.requested(ASSETS)).toEqual([]);

    await page.hover("a");
    await page.waitFor(
      () =>
        performance.getEntriesByType("resource").filter(({ name }) => /shared|theme|batch|files/.test(name)).length ===
        4,
    );
    await expectNothingApplied(page);
    const before = [...site.requests];

    await page.click("a");
    await expectOnly(page, ...ALL);
    expect(site.requests).toEqual(before);
  },
);
