import { createHash } from "node:crypto";
import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import {
  append,
  defineWidget,
  expectOnly,
  expectRecords,
  GREEN,
  layout,
  OWN_CODE,
  startWidgetSite,
} from "../support/widget.js";

const transports = ["header", "inline"] as const;
const integrity = (text: string) => `sha384-${createHash("sha384").update(text).digest("base64")}`;

describe.each(transports)("by %s, a 503 and then success", (transport) => {
  test.each([
    ["scripts", {}],
    ["modules", { type: "module" }],
  ])("is retried, and %s keep their order", async (_, attributes) => {
    const site = await startWidgetSite();
    site.file("/first.js", `record("first")`);
    site.file("/second.js", `record("second")`);
    site.fail("/first.js", 503, 1);
    const js = [{ src: "/first.js", ...attributes }, { src: "/second.js", ...attributes }, "/shared.js"];
    const Widget = defineWidget(site, "widget", { media: { js } });
    site.html("/", () => layout({}, ""));
    site.html("/fragment", () => Widget({ label: "a" }), { transport });
    const page = await site.open();

    await append(page, "/fragment");

    await expect.poll(() => page.records()).toEqual(["first", "second", "library", "js widget", "start a"]);
    expect(await page.problems()).toEqual([]);
  });

  test.each([true, false])("is retried for stylesheets and components' own code, with batch: %s", async (batch) => {
    const site = await startWidgetSite({ batch });
    site.file("/theme.css", ".one { order: 3 }");
    const One = defineWidget(site, "one", { media: { js: "/shared.js", css: "/theme.css" } });
    const Two = defineWidget(site, "two");
    for (const pattern of ["/theme.css", /batch\//, /code\/one.*css/, /code\/two.*js/]) site.fail(pattern, 503, 1);
    site.html("/", () => layout({}, ""));
    site.html("/fragment", () => [One({ label: "a" }), Two({ label: "b" })], { transport });
    const page = await site.open();

    await append(page, "/fragment");

    await expectOnly(page, "library", "js one", "js two", "start a", "start b");
    expect(await page.style("#a", "order")).toBe("3");
  });
});

test("a 503 for a manifest that is asked for by name is retried", async () => {
  const site = await startWidgetSite();
  site.file("/bare", String(defineWidget(site, "widget")({ label: "a" })));
  site.fail(/manifest\//, 503, 1);
  site.html("/", () => layout({}, ""));
  const page = await site.open();

  await append(page, "/bare");

  await expectOnly(page, "library", "js widget", "start a");
});

test("a 503 for a library on the first page is retried, and the component's code waits for it", async () => {
  const site = await startWidgetSite();
  const Widget = defineWidget(site, "widget");
  site.fail("/shared.js", 503, 1);
  site.html("/", () => layout({}, Widget({ label: "a" })));

  await expectOnly(await site.open(), "library", "js widget", "start a");
});

test.each([1, 4])("a 503 for the stylesheets of a first page with %i components is retried", async (count) => {
  const site = await startWidgetSite();
  const labels = ["a", "b", "c", "d"].slice(0, count);
  const widgets = labels.map((label) => defineWidget(site, label, { js: undefined })({ label }));
  site.fail(/\.css$/, 503, 1);
  site.html("/", () => layout({}, widgets));

  const page = await site.open();

  await expectRecords(page, "library", ...labels.map((label) => `start ${label}`));
  expect(await page.style("#a", "color")).toBe(GREEN);
  expect(await page.reports()).toEqual([]);
});

describe.each([...transports, "first page"] as const)("by %s", (arrival) => {
  const errorPage = "<!doctype html><title>Bad gateway</title><h1>Bad gateway</h1>";

  test.each([
    ["a 404", "/broken.js", (site) => site.fail("/broken.js", 404)],
    [
      "a wrong integrity hash",
      { src: "/broken.js", integrity: integrity("other") },
      (site) => site.file("/broken.js", `record("tampered")`),
    ],
    [
      "an HTML error page served as a script",
      "/broken.js",
      (site) => site.file("/broken.js", errorPage, { "content-type": "text/html" }),
    ],
  ])("%s is reported by URL, and stops only the components that need it", async (_, asset, breakIt) => {
    const site = await startWidgetSite();
    breakIt(site);
    const Broken = defineWidget(site, "broken", { media: { js: [asset, "/shared.js"] } });
    const Dependent = defineWidget(site, "dependent", { requires: [Broken] });
    const Sound = defineWidget(site, "sound");
    const content = () => [Broken({ label: "broken" }), Dependent({ label: "dependent" }), Sound({ label: "sound" })];
    site.html("/", () => layout({}, arrival === "first page" ? content() : ""));
    const page = await site.open();

    if (arrival !== "first page") {
      site.html("/fragment", content, { transport: arrival });
      await append(page, "/fragment");
    }

    await expectRecords(page, "library", "js sound", "start sound");
    expect(await page.reports()).toEqual([expect.objectContaining({ url: `${site.origin}/broken.js` })]);
    for (const id of ["#broken", "#dependent", "#sound"]) expect(await page.isVisible(id)).toBe(true);
    expect(await page.unstyled()).toEqual([]);
  });
});

test.each(transports)(
  "by %s, a stylesheet that is a 404 is reported, and the content still shows",
  async (transport) => {
    const site = await startWidgetSite();
    const Widget = defineWidget(site, "widget", { media: { js: "/shared.js", css: "/gone.css" } });
    site.html("/", () => layout({}, ""));
    site.html("/fragment", () => Widget({ label: "a" }), { transport });
    const page = await site.open();

    await append(page, "/fragment");

    await page.waitForVisible("#a");
    await page.settled();
    expect(await page.reports()).toEqual([expect.objectContaining({ url: `${site.origin}/gone.css` })]);
  },
);

test("a root of a component that the server does not know is reported, and still shows", async () => {
  const site = await startWidgetSite();
  site.html("/", () => layout({}, ""));
  site.file("/bare", `<p data-comp="retired:c1a2b3c">Old markup</p>`);
  const page = await site.open();

  await append(page, "/bare");

  await page.waitForVisible("p");
  await page.settled();
  expect(JSON.stringify(await page.reports())).toContain("retired");
});

test.each([
  ["script", {}],
  ["module", { type: "module" }],
])("a %s that failed for good is tried afresh when it is next needed", async (_, attributes) => {
  const site = await startWidgetSite();
  let down = true;
  site.intercept("/shared.js", (_, response) => down && response.writeHead(503).end());
  const Widget = defineWidget(site, "widget", { media: { js: { src: "/shared.js", ...attributes } } });
  site.html("/", () => layout({}, ""));
  site.html("/fragment", () => Widget({ label: "a" }));
  const page = await site.open();
  await append(page, "/fragment");
  await expectRecords(page);
  expect(await page.reports()).toEqual([expect.objectContaining({ url: `${site.origin}/shared.js` })]);

  down = false;
  await page.evaluate(() => document.querySelector("#a")!.remove());
  await append(page, "/fragment");

  await expectRecords(page, "library", "js widget", "start a");
});

describe("a hanging asset", () => {
  test.each([
    ["htmx2", "header"],
    ["htmx4", "header"],
    ["htmx2", "inline"],
  ] as const)(
    "lets a swap by %s and %s show at the time-out, and its instance starts if it ever comes",
    async (htmx, transport) => {
      const site = await startWidgetSite();
      const Slow = defineWidget(site, "slow");
      const button = html`<button hx-get="/fragment" hx-target="main">Go</button>
        <main></main>`;
      site.html("/", () => layout({ use: [htmx], settings: `data-timeout="300"` }, button));
      site.html("/fragment", () => Slow({ label: "a" }), { transport });
      const release = site.hold(OWN_CODE);
      const page = await site.open();

      await page.click("button");
      await page.waitForVisible("#a");
      expect(await page.records()).not.toContain("start a");

      release();
      await expectRecords(page, "library", "js slow", "start a");
    },
  );

  test("costs one time-out, not one for the response and another for the cloak", async () => {
    const site = await startWidgetSite();
    const Slow = defineWidget(site, "slow");
    site.html("/", () => layout({ settings: `data-timeout="1000"` }, ""));
    site.html("/fragment", () => Slow({ label: "a" }));
    site.hold(OWN_CODE);
    const page = await site.open();

    const visibleInNextFrame = await page.evaluate(async () => {
      document.body.innerHTML = await (await fetch("/fragment")).text();
      await new Promise(requestAnimationFrame);
      return document.querySelector("#a")!.checkVisibility({ opacityProperty: true, visibilityProperty: true });
    });

    expect(visibleInNextFrame).toBe(true);
  });

  test("does not leave another component unstyled, when it is a stylesheet", async () => {
    const site = await startWidgetSite({ batch: false });
    const Stuck = defineWidget(site, "stuck", { media: { css: "/hangs.css" }, js: undefined });
    const Sound = defineWidget(site, "sound");
    site.hold("/hangs.css");
    site.delay(/sound.*css$/, 200);
    site.html("/", () => layout({}, ""));
    site.html("/fragment", () => [Stuck({ label: "stuck" }), Sound({ label: "sound" })], { transport: "inline" });
    const page = await site.open();

    await append(page, "/fragment");

    await page.waitForVisible("#sound");
    await page.frames();
    expect(await page.unstyled()).toEqual([]);
  });

  test("does not keep other components from starting", async () => {
    const site = await startWidgetSite();
    const [Stuck, Sound] = [defineWidget(site, "stuck", { media: { js: "/hangs.js" } }), defineWidget(site, "sound")];
    site.hold("/hangs.js");
    site.html("/", () => layout({}, ""));
    site.html("/fragment", () => [Stuck({ label: "stuck" }), Sound({ label: "sound" })], { transport: "inline" });
    const page = await site.open();

    await append(page, "/fragment");

    await expect.poll(() => page.records()).toEqual(["library", "js sound", "start sound"]);
    await page.waitForVisible("#stuck");
  });
});
