import { html, raw } from "tagalong";
import { describe, expect, test } from "vitest";
import { append, defineWidget, expectOnly, expectRecords, GREEN, layout, startWidgetSite } from "../support/widget.js";

const htmx2 = { body: `hx-boost="true"` };
const htmx4 = { body: `hx-boost:inherited="true"` };
// Unpoly would otherwise render a page twice once its cached copy is 15 seconds old.
const unpoly = `<script>up.link.config.followSelectors.push("a"); up.fragment.config.autoRevalidate = false</script>`;

const navigators: Record<string, Parameters<typeof layout>[0]> = {
  "htmx 2 boost": { use: ["htmx2"], ...htmx2 },
  "htmx 2 boost and head-support": { use: ["htmx2", "htmx2-head"], body: `${htmx2.body} hx-ext="head-support"` },
  "htmx 4 boost": { use: ["htmx4"], ...htmx4 },
  "htmx 4 boost and hx-head": { use: ["htmx4", "htmx4-head"], ...htmx4 },
  "htmx 4 boost, hx-head and its history cache": { use: ["htmx4", "htmx4-head", "htmx4-history"], ...htmx4 },
  "Turbo Drive": { use: ["turbo"] },
  Unpoly: { use: ["unpoly"], head: unpoly },
};

const each = (verb: string, names: string[]) => names.map((name) => `${verb} ${name}`);

describe.each(Object.entries(navigators))("with %s", (_, options) => {
  // From four components on, a document links batches in place of single files.
  test.each([
    ["a few components", ["home"], ["next"], {}],
    ["many components", ["home", "home2", "home3"], ["next", "next2", "next3"], {}],
    ["code inside the documents", ["home"], ["next"], { inline: true }],
  ])("a link, Back and Forward start and stop each instance once: %s", async (_, home, next, tracking) => {
    const site = await startWidgetSite();
    const Menu = defineWidget(site, "menu");
    const widgets = Object.fromEntries([...home, ...next].map((name) => [name, defineWidget(site, name)]));
    const document = (names: string[], menu: string) =>
      layout(options, [
        html`<a href="/next">Next</a>`,
        Menu({ label: menu }),
        names.map((label) => widgets[label]({ label })),
      ]);
    site.html("/", () => document(home, "home-menu"), tracking);
    site.html("/next", () => document(next, "next-menu"), tracking);
    site.html("/fragment", () => widgets.home({ label: "again" }));
    const [onHome, onNext] = [
      [...home, "home-menu"],
      [...next, "next-menu"],
    ];

    const page = await site.open();
    await expectOnly(page, "library", "js menu", ...each("js", home), ...each("start", onHome));

    await page.click("a");
    await expectOnly(page, ...each("js", next), ...each("stop", onHome), ...each("start", onNext));

    await page.evaluate(() => history.back());
    await expectOnly(page, ...each("stop", onNext), ...each("start", onHome));
    expect(await page.isVisible("#home")).toBe(true);

    await page.evaluate(() => history.forward());
    await expectOnly(page, ...each("stop", onHome), ...each("start", onNext));
    expect(await page.isVisible("#next")).toBe(true);

    // A head merge drops the stylesheets that the new document does not name.
    await append(page, "/fragment");
    await expectOnly(page, "start again");
    expect(await page.isVisible("#again")).toBe(true);
    expect(site.requested("/shared.js")).toHaveLength(1);
  });

  test("documents that leave the runtime's tag to the server keep one runtime", async () => {
    const site = await startWidgetSite();
    const Widget = defineWidget(site, "widget");
    const document = (label: string) =>
      String(layout(options, [html`<a href="/next">Next</a>`, Widget({ label })])).replace(/<script.*?<\/script>/, "");
    site.html("/", () => raw(document("home")));
    site.html("/next", () => raw(document("next")));

    const page = await site.open();
    await expectOnly(page, "library", "js widget", "start home");
    await page.evaluate("window.first = Components");
    await page.click("a");

    await expectOnly(page, "stop home", "start next");
    expect(await page.evaluate("first === Components")).toBe(true);
  });
});

test("Back to a page that was left while a root was hidden shows that root", async () => {
  const site = await startWidgetSite({ batch: false });
  const Late = defineWidget(site, "late", { media: {}, js: undefined });
  site.html("/", () => layout(navigators["htmx 2 boost"], html`<a href="/next">Next</a>`));
  site.html("/next", () => layout(navigators["htmx 2 boost"], html`<h1>Next</h1>`));
  site.html("/fragment", () => Late({ label: "late" }), { transport: "inline" });
  const release = site.hold(/late\..*\.css$/);
  const page = await site.open();
  await append(page, "/fragment");
  await page.frames();
  expect(await page.isVisible("#late")).toBe(false);

  await page.click("a");
  await page.waitForVisible("h1");
  release();
  await expectRecords(page);
  await page.evaluate(() => history.back());

  await expectOnly(page, "start late");
  expect(await page.isVisible("#late")).toBe(true);
  expect(await page.style("#late", "color")).toBe(GREEN);
});
