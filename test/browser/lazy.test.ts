import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { append, defineWidget, expectOnly, GREEN, layout, startWidgetSite } from "../support/widget.js";

const gap = html`<div style="height: 3000px"></div>`;
const scrollTo = (page, selector) => page.evaluate((css) => document.querySelector(css)!.scrollIntoView(), selector);
const scriptsOf = (site) => site.requested(/shared|heavy.*\.js$|files\//);

describe.each(["a first page", "a held response", "pushed markup", "bare HTML"])("in %s", (arrival) => {
  test("a visible component is styled, asks for no script until a scroll, and starts instance by instance", async () => {
    const site = await startWidgetSite();
    const Heavy = defineWidget(site, "heavy", { start: "visible" });
    const others = ["a", "b", "c", "d"].map((name) => defineWidget(site, name, { media: {}, js: undefined }));
    const content = () => [
      others.map((Other) => Other({ label: "" })),
      gap,
      Heavy({ label: "one" }),
      gap,
      Heavy({ label: "two" }),
    ];
    site.html("/", () => layout({}, arrival === "a first page" ? content() : ""));
    site.html("/fragment", content, { transport: arrival === "pushed markup" ? "inline" : "header" });
    if (arrival === "bare HTML") site.file("/fragment", String(html`${content()}`));
    const page = await site.open();

    if (arrival !== "a first page") await append(page, "/fragment");
    await expectOnly(page, ...others.map(() => "start "));
    expect([scriptsOf(site), await page.style("#one", "color"), await page.isVisible("#one")]).toEqual([
      [],
      GREEN,
      true,
    ]);

    await scrollTo(page, "#one");
    await expectOnly(page, "library", "js heavy", "start one");
    await scrollTo(page, "#two");
    await expectOnly(page, "start two");
  });
});

test("focus, any of its roots, or the parent of a root with no box starts an instance, and a removed one never starts", async () => {
  const site = await startWidgetSite();
  const define = (name, template) => defineWidget(site, name, { start: "visible", js: undefined, media: {}, template });
  const Field = define("field", () => html`<input id="field" />`);
  const Pair = define("pair", () => html`<p>First</p>${gap}${gap}<p id="last">Last</p>`);
  const Boxless = define("boxless", () => html`<div style="display: contents">Text</div>`);
  const Gone = define("gone", () => html`<p id="gone">Gone</p>`);
  const [field, pair, boxless, gone] = [Field, Pair, Boxless, Gone].map((Part) => Part({ label: Part.name }));
  site.html("/", () => layout({}, [gap, field, gap, html`<div id="parent">${boxless}${gone}</div>`, gap, pair]));
  const page = await site.open();
  await expectOnly(page);

  await page.evaluate(() => document.querySelector<HTMLElement>("#field")!.focus({ preventScroll: true }));
  await expectOnly(page, "start field");
  await page.evaluate(() => document.querySelector("#gone")!.remove());
  await scrollTo(page, "#parent");
  await expectOnly(page, "start boxless");
  await scrollTo(page, "#last");
  await expectOnly(page, "start pair");
});

test("an idle component waits for the browser or a pointer, and one that is required loads at once", async () => {
  const site = await startWidgetSite();
  const Heavy = defineWidget(site, "heavy", { start: "idle" });
  site.file("/plugin.js", `record(window.shared ? "plugin" : "plugin ahead of its library")`);
  const Eager = defineWidget(site, "eager", { requires: [Heavy], media: { js: "/plugin.js" } });
  site.html("/", () => layout({}, html`<br /><br />${[Heavy({ label: "one" }), Heavy({ label: "two" })]}`));
  site.html("/both", () => layout({}, html`<br /><br />${[Heavy({ label: "one" }), Eager({ label: "eager" })]}`));
  const before = () => void (window.requestIdleCallback = (callback) => ((window as any).idle = callback) && 0);
  const page = await site.open("/", { before });
  await expectOnly(page);
  expect(scriptsOf(site)).toEqual([]);

  await page.hover("#two");
  await expectOnly(page, "library", "js heavy", "start two");
  await page.evaluate("idle()");
  await expectOnly(page, "start one");

  const both = await site.open("/both", { before });
  await expectOnly(both, "library", "plugin", "js heavy", "js eager", "start eager");
});

test("what a lazy component requires loads as ever, unless that is lazy too", async () => {
  const site = await startSite();
  const bundle = (name, start?) => {
    site.file(`/${name}.js`, `record("${name}")`);
    return site.registry.define({ name, start, media: { js: `/${name}.js` } });
  };
  const requires = [bundle("early"), bundle("late", "visible")];
  const Heavy = defineWidget(site, "heavy", { start: "visible", requires, js: undefined, media: {} });
  site.html("/", () => layout({}, [gap, Heavy({ label: "one" })]));
  const page = await site.open();
  await expectOnly(page, "early");
  await scrollTo(page, "#one");
  await expectOnly(page, "late", "start one");
});

test("without requestIdleCallback, an idle client starts under a nonce, and Alpine is kept off its root until then", async () => {
  const site = await startSite();
  const Lazy = site.registry.define({
    name: "lazy",
    start: "idle",
    template: () => html`<p x-data="lazy" x-text="text"></p>`,
    client: new URL("fixtures/lazy.client.js", import.meta.url),
  });
  const csp = { "content-security-policy": "script-src 'nonce-n0nce' 'unsafe-eval'" };
  site.html("/", () => layout({ use: ["alpine"], nonce: "n0nce" }, Lazy({})), { nonce: "n0nce", headers: csp });
  const page = await site.open("/", { before: () => void delete (window as any).requestIdleCallback });

  await expect.poll(() => page.text("p")).toBe("Defined");
  await expectOnly(page, "module", "start");
});
