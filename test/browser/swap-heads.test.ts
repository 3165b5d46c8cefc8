import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { append, defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

const base = `<script src="/base.js"></script>`;

describe.each([
  ["Turbo", { use: ["turbo"] }],
  ["Turbo with no prefetch", { use: ["turbo"], body: `data-turbo-prefetch="false"` }],
  ["htmx 2", { use: ["htmx2", "htmx2-head"], body: `hx-boost="true" hx-ext="head-support"` }],
  ["htmx 4", { use: ["htmx4", "htmx4-head"], body: `hx-boost:inherited="true"` }],
] as [string, Parameters<typeof layout>[0]][])("a visit by %s", (_, options) => {
  async function start(head, ...libraries) {
    const site = await startWidgetSite();
    const cached = { "cache-control": "max-age=3600" };
    site.file("/base.js", `record("base"); window.base = true`, cached);
    site.file("/plugin.js", `record(window.base ? "plugin" : "plugin without base")`, cached);
    site.file("/mapped.js", `import "base"; record("mapped")`, cached);
    site.delay("/base.js", 100);
    const widgets = libraries.map((js, n) => defineWidget(site, `w${n}`, { media: { js }, js: undefined }));
    const render = () => widgets.map((Widget, n) => Widget({ label: `w${n}` }));
    site.html("/", () => layout(options, html`<a href="/next">Next</a>`));
    site.html("/next", () => layout({ ...options, head }, render()));
    site.html("/fragment", () => widgets[0]({ label: "w0" }));
    return site.open();
  }

  test("runs a head's script once, and ahead of the components' libraries", async () => {
    const page = await start(base, "/base.js", "/plugin.js");
    await page.click("a");
    await expectOnly(page, "base", "plugin", "start w0", "start w1");
  });

  test("does not run a head's script that a component has loaded before", async () => {
    const page = await start(base, "/base.js");
    await append(page, "/fragment");
    await expectOnly(page, "base", "start w0");
    await page.click("a");
    await expectOnly(page, "stop w0", "start w0");
  });

  test("gives a module library the head's import map", async () => {
    const map = `<script type="importmap">{ "imports": { "base": "/base.js" } }</script>`;
    const page = await start(map, { src: "/mapped.js", type: "module" });
    await page.click("a");
    await expect.poll(() => page.records()).toEqual(["base", "mapped", "start w0"]);
    expect(await page.problems()).toEqual([]);
  });
});
