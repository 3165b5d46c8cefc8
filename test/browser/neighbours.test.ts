import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { append, defineWidget, expectOnly, expectRecords, GREEN, layout, startWidgetSite } from "../support/widget.js";

const push = (page, markup) =>
  page.evaluate((text) => void document.querySelector("main")!.insertAdjacentHTML("beforeend", text), markup);

test("no name in the markup shadows what the runtime calls", async () => {
  const site = await startWidgetSite({ styleAttribute: false });
  const blank = await site.open("/lib/alpine.js");
  const namesOf = (kind) =>
    blank.evaluate((kind) => {
      const names: string[] = [];
      for (const name in window[kind].prototype) names.push(name);
      return names;
    }, kind);
  const fields = (await namesOf("HTMLFormElement")).map((name) => `<input name="${name}">`).join("");
  // The tests' own probe needs a few.
  const spared = /^(querySelector|querySelectorAll|location)$/;
  const images = (await namesOf("Document"))
    .filter((name) => !spared.test(name))
    .map((name, index) => `<${["img", "embed", "object"][index % 3]} name="${name}"></object>`)
    .join("");
  const Inner = defineWidget(site, "inner");
  const Form = defineWidget(site, "form", {
    template: ({ label }) =>
      html`<form>${raw(fields)}${Inner({ label: `${label} inner` })}</form><form>${raw(fields)}</form>`,
    cssData: () => ({ size: "3px" }),
    instanceJs: `record("start " + $data.label + " of " + $els.length); return () => record("stop " + $data.label)`,
  });
  site.html("/", () => layout({}, `${images}<main></main><p id="Alpine"></p>`));
  const page = await site.open();

  await push(page, `<form>${fields}${String(Inner({ label: "within" }))}</form>`);
  await push(page, String(Form({ label: "a" })));
  await expectOnly(page, "library", "js inner", "js form", "start within", "start a of 2", "start a inner");
  expect(await page.style("form[data-comp]", "--size")).toBe("3px");
  await page.evaluate(() => document.querySelector("main")!.replaceChildren());
  await expectOnly(page, "stop within", "stop a", "stop a inner");
});

test("a tag that the browser passes over is not a load", async () => {
  const site = await startWidgetSite();
  const tags = {
    "/plain.js": `<script type="text/plain" src="/plain.js"></script>`,
    "/legacy.js": `<script nomodule src="/legacy.js"></script>`,
    "/off.css": `<link rel="stylesheet" disabled href="/off.css">`,
    "/less.css": `<link rel="stylesheet" type="text/less" href="/less.css">`,
    "/other.css": `<link rel="alternate stylesheet" title="Other" href="/other.css">`,
  };
  const urls = (ending) => Object.keys(tags).filter((url) => url.endsWith(ending));
  for (const url of urls(".js")) site.file(url, `record("${url}")`);
  for (const url of urls(".css")) site.file(url, `p { --${url.slice(1, -4)}: on }`);
  const Widget = defineWidget(site, "widget", { media: { js: urls(".js"), css: urls(".css") }, js: undefined });
  site.html("/", () => layout({ head: Object.values(tags).join("") }, ""));
  site.html("/fragment", () => Widget({ label: "a" }));
  const page = await site.open();

  await append(page, "/fragment");

  await expectOnly(page, ...urls(".js"), "start a");
  for (const name of ["--off", "--less", "--other"]) expect(await page.style("#a", name)).toBe("on");
});

test("a module library that gets a 503 runs once, though another module imports it later", async () => {
  const site = await startWidgetSite();
  site.file("/base.js", `record("base")`);
  site.file("/plugin.js", `import "/base.js"; record("plugin")`);
  site.fail("/base.js", 503, 1);
  site.html("/", () => layout({}, ""));
  const page = await site.open();

  for (const src of ["/base.js", "/plugin.js"])
    await page.evaluate((src) => Components.loadJs({ src, type: "module" }), src);

  await expectOnly(page, "base", "plugin");
});

test("stylesheets rank by what they are and when they were asked for, not by a word in their URL", async () => {
  const site = await startWidgetSite();
  const sheets = {
    "/static/cache/reset.css": "p { color: red }",
    "/static/batch/theme.css": "p { --theme: on }",
    "/code/widget.css": "p { color: red }",
    "/z.css": "p { order: 1 }",
    "/a.css": "p { order: 2; z-index: 2 }",
    "/b.css": "p { z-index: 3 }",
  };
  for (const [url, css] of Object.entries(sheets)) site.file(url, css);
  const urls = Object.keys(sheets);
  const define = (name, css) =>
    defineWidget(site, name, { css: `p { color: ${GREEN} }`, media: { css }, js: undefined });
  const [First, Widget] = [define("first", urls[1]), define("widget", [urls[0], urls[2]])];
  site.html("/", () => layout({}, First({ label: "first" })));
  site.html("/fragment", () => Widget({ label: "a" }));
  const page = await site.open();

  await append(page, "/fragment");
  for (const url of urls.slice(3)) await page.evaluate((url) => Components.loadCss(url), url);

  await expectOnly(page, "start first", "start a");
  const styles = await Promise.all(["color", "--theme", "order", "z-index"].map((name) => page.style("#a", name)));
  expect(styles).toEqual([GREEN, "on", "2", "3"]);
});

test("one response's failure does not show unrelated markup unstyled", async () => {
  const site = await startWidgetSite();
  const Broken = defineWidget(site, "broken", { media: { js: "/gone.js" } });
  const Sound = defineWidget(site, "sound");
  site.html("/", () => layout({}, "<main></main>"));
  site.html("/broken", () => Broken({ label: "broken" }));
  site.html("/sound", () => Sound({ label: "sound" }), { transport: "inline" });
  const page = await site.open();

  await page.evaluate(() => fetch("/broken").then(() => {}));
  await append(page, "/sound");

  await expectRecords(page, "library", "js sound", "start sound");
  expect(await page.unstyled()).toEqual([]);
});

test("another tool's data-comp shows at the first 404, and one that is not made of tokens causes nothing", async () => {
  const site = await startSite();
  site.html("/", () => layout({}, "<main></main>"));
  let asked = 0;
  site.intercept(/manifest/, () => ++asked > 1 && new Promise(() => {}));
  const page = await site.open();

  const foreign = ["shop/tile", "Product Tile (large)", '{"id":1}', "a.b", "Note: this", "x".repeat(65)];
  await push(page, foreign.map((value) => `<b data-comp='${value}' data-comp-data="{">Foreign</b>`).join(""));
  await page.settled();
  expect([site.requested(/manifest/), await page.evaluate(() => document.getAnimations().length)]).toEqual([[], 0]);

  await push(page, `<p data-comp="Tile">Tile</p>`);
  await page.waitForVisible("p");
  await push(page, `<i data-comp="Tile">Tile</i>`);
  expect(await page.isVisible("i")).toBe(true);
  expect(await page.problems()).toEqual([]);
});

test("an instance that names a library which is not there is told about media", async () => {
  const site = await startWidgetSite();
  const Widget = defineWidget(site, "widget", { instanceJs: "new Chart($els[0])" });
  site.html("/", () => layout({}, Widget({ label: "a" })));
  const page = await site.open();
  await expect
    .poll(() => page.reports())
    .toEqual([{ name: "widget", error: expect.stringMatching(/Chart.*jsData.*media/) }]);
});
