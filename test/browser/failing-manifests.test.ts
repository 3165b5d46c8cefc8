import { deflateSync } from "node:zlib";
import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { startNginx, openPage } from "../support/index.js";
import { append, defineWidget, expectOnly, expectRecords, layout, startWidgetSite } from "../support/widget.js";

const HEADER = "component-dependencies";
const encode = (json: string) => deflateSync(json).toString("base64");
const loading = (url: string) => encode(JSON.stringify([{ js: [url] }]));
const button = html`<button hx-get="/fragment" hx-target="main">Go</button>
  <main></main>`;
const withoutDecompression = { before: () => void delete (window as any).DecompressionStream };

const DAMAGED_JSON = ["[{", "null", `{"js":[]}`, "[null]", `[{"js":7}]`];
const DAMAGED_HEADERS = ["not base64!", btoa("not zlib"), loading("/a.js").slice(0, 16), ...DAMAGED_JSON.map(encode)];

describe.each([
  ["htmx2", "natively", {}],
  ["htmx4", "natively", {}],
  ["htmx4", "without DecompressionStream", withoutDecompression],
] as const)("with %s, decoding %s,", (htmx, _, browser) => {
  test("a damaged header is reported, and the response is still delivered", async () => {
    const site = await startWidgetSite();
    const Widget = defineWidget(site, "widget", { media: {}, js: undefined });
    site.html("/", () => layout({ use: [htmx] }, button));
    const page = await site.open("/", browser);

    for (const [index, header] of DAMAGED_HEADERS.entries()) {
      site.file("/fragment", String(Widget({ label: `n${index}` })), { [HEADER]: header, "cache-control": "no-store" });
      await page.click("button");
      await expectRecords(page, `start n${index}`, ...(index ? [`stop n${index - 1}`] : []));
      expect(await page.reports(), header).toHaveLength(index + 1);
    }
    expect([await page.errors(), await page.unstyled()]).toEqual([[], []]);
  });

  test("each of several header lines counts, even beside a damaged one", async () => {
    const site = await startWidgetSite();
    for (const name of ["a", "b", "c"]) site.file(`/${name}.js`, `record("${name}")`);
    site.html("/", () => layout({ use: [htmx] }, button));
    site.file("/fragment", "<p>New</p>", {
      [HEADER]: [loading("/a.js"), "damaged", `${loading("/b.js")},${loading("/c.js")}`],
    });
    const page = await site.open("/", browser);

    await page.click("button");
    await page.waitForVisible("main p");

    expect((await page.records()).sort()).toEqual(["a", "b", "c"]);
    expect(await page.reports()).toHaveLength(1);
  });
});

test("a browser without DecompressionStream fetches the fallback once, and others never do", async () => {
  const site = await startWidgetSite();
  const [One, Two] = [defineWidget(site, "one"), defineWidget(site, "two")];
  site.html("/", () => layout({}, ""));
  site.html("/one", () => One({ label: "a" }), { transport: "header" });
  site.html("/two", () => Two({ label: "b" }), { transport: "header" });

  for (const [browser, fallbacks] of [
    [{}, 0],
    [withoutDecompression, 1],
  ] as const) {
    const page = await site.open("/", browser);
    await append(page, "/one");
    await append(page, "/two");
    await expectOnly(page, "library", "js one", "js two", "start a", "start b");
    expect(site.requested("/components/inflate.js")).toHaveLength(fallbacks);
  }
  expect(site.requested(/manifest\//)).toEqual([]);
});

test("a damaged inline manifest is reported, and its roots ask for their assets by name", async () => {
  const site = await startWidgetSite();
  const Widget = defineWidget(site, "widget", { media: {}, js: undefined });
  site.html("/", () => layout({}, ""));
  const page = await site.open();

  for (const [index, json] of DAMAGED_JSON.entries()) {
    const manifest = `<script type="application/json" data-comp-manifest>${json}</script>`;
    site.file(`/${index}`, String(Widget({ label: `n${index}` })) + manifest);
    await append(page, `/${index}`);
    await expectRecords(page, `start n${index}`);
    expect(await page.reports(), json).toHaveLength(index + 1);
  }
  expect([await page.errors(), await page.unstyled()]).toEqual([[], []]);
});

test.each([
  ["a fragment", "both"],
  ["a fragment", "header"],
  ["a first page", "both"],
] as const)("500 components in %s pass nginx's default limits with transport %s", async (kind, transport) => {
  const site = await startWidgetSite();
  const labels = Array.from({ length: 500 }, (_, index) => `customer-order-history-panel-${index}`);
  const widgets = labels.map((label) => defineWidget(site, label)({ label }));
  site.html("/", () => layout({}, kind === "a first page" ? widgets : ""), { transport });
  site.html("/fragment", () => widgets, { transport });
  const nginx = await startNginx(site.port);

  const page = await openPage(`${nginx.origin}/`);
  if (kind === "a fragment") await append(page, "/fragment");

  await expectOnly(page, "library", ...labels.flatMap((label) => [`js ${label}`, `start ${label}`]));
  expect(await page.isVisible(`#${labels.at(-1)}`)).toBe(true);
  // Nothing had to be made up for: no entry was lost, and no batch was refused.
  expect(site.requested(/\/(manifest|code)\//).length).toBeLessThan(5);
});
