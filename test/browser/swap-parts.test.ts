import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { append, defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

describe.each(["htmx2", "htmx4"] as const)("%s", (htmx) => {
  // Picking a part of a response leaves its inline manifest behind.
  describe.each(["both", "inline"] as const)("with transport %s", (transport) => {
    test("hx-select starts only the part that it picks from a document", async () => {
      const site = await startWidgetSite();
      const [Picked, Dropped] = [defineWidget(site, "picked"), defineWidget(site, "dropped")];
      const button = html`<button hx-get="/whole" hx-select="#part" hx-target="main">Load</button>
        <main></main>`;
      site.html("/", () => layout({ use: [htmx] }, button));
      site.html("/whole", () => layout({}, [Dropped({ label: "rest" }), Picked({ label: "part" })]), { transport });
      const page = await site.open();

      await page.click("button");
      await expectOnly(page, "library", "js picked", "start part");
      await page.click("button");
      await expectOnly(page, "stop part", "start part");
      expect(await page.isVisible("#part")).toBe(true);
    });

    test("an out-of-band part starts beside the main one", async () => {
      const site = await startWidgetSite();
      const [Row, Toast] = [defineWidget(site, "row"), defineWidget(site, "toast")];
      const button = html`<button hx-get="/save" hx-target="main">Save</button>
        <main></main>
        <div id="toasts"></div>`;
      site.html("/", () => layout({ use: [htmx] }, button));
      const toasts = html`<div id="toasts" hx-swap-oob="true">${Toast({ label: "toast" })}</div>`;
      site.html("/save", () => [Row({ label: "row" }), toasts], { transport });
      const page = await site.open();

      await page.click("button");
      await expectOnly(page, "library", "js row", "js toast", "start row", "start toast");
      await page.click("button");
      await expectOnly(page, "stop row", "stop toast", "start row", "start toast");
      expect(await page.isVisible("#toasts > #toast")).toBe(true);
    });
  });

  test("an instance in an hx-preserve element runs on through a swap", async () => {
    const site = await startWidgetSite();
    const Widget = defineWidget(site, "widget");
    const content = (label) =>
      html`<div id="kept" hx-preserve="true">${Widget({ label: `player-${label}` })}</div>
        ${Widget({ label })}`;
    site.html("/", () =>
      layout(
        { use: [htmx] },
        html`<button hx-get="/new" hx-target="main">Go</button>
          <main>${content("old")}</main>`,
      ),
    );
    site.html("/new", () => content("new"));
    const page = await site.open();
    await expectOnly(page, "library", "js widget", "start player-old", "start old");

    await page.click("button");
    await expectOnly(page, "stop old", "start new");
    expect(await page.isVisible("#player-old")).toBe(true);
  });

  test.each([
    ["the default delay", `hx-target="main"`, "both"],
    ["a long delay", `hx-target="main" hx-swap="innerHTML settle:200ms"`, "both"],
    ["the root itself as the target", `hx-target="#card" hx-swap="outerHTML"`, "both"],
    ["an out-of-band swap", `hx-swap="none" hx-select-oob="#card"`, "both"],
    ["an inline manifest", `hx-target="main"`, "inline"],
  ] as const)("what an instance sets as it starts outlasts settling, with %s", async (_, swap, transport) => {
    const site = await startWidgetSite();
    const Card = defineWidget(site, "card", {
      cssData: ({ label }) => ({ from: label }),
      template: () => html`<p id="card" class="card">Card</p>`,
      instanceJs: ({ $els: [root], $data }) => {
        root.classList.add(`class-${$data.label}`);
        root.style.order = $data.label;
        root.style.setProperty("--set", $data.label);
        record(`start ${$data.label}`);
      },
    });
    site.html("/", () =>
      layout({ use: [htmx] }, `<button hx-get="/card" ${swap}>Go</button><main>${String(Card({ label: "1" }))}</main>`),
    );
    site.html("/card", () => Card({ label: "2" }), { transport });
    const page = await site.open();
    await expectOnly(page, "library", "js card", "start 1");
    await page.evaluate(() => {
      for (const type of ["htmx:afterSettle", "htmx:after:settle"])
        addEventListener(type, () => (document.title = "settled"));
    });

    await page.click("button");
    await page.waitFor(() => document.title === "settled");
    await expectOnly(page, "start 2");
    expect(await page.evaluate(() => document.querySelector("#card")!.className)).toBe("card class-2");
    for (const property of ["order", "--set", "--from"]) expect(await page.style("#card", property)).toBe("2");
  });

  test("variables that the runtime sets outlast settling", async () => {
    const site = await startWidgetSite({ styleAttribute: false });
    const Card = defineWidget(site, "card", { cssData: ({ size }) => ({ size }) });
    const button = html`<button hx-get="/card" hx-target="main">Go</button>`;
    site.html("/", () =>
      layout(
        { use: [htmx] },
        html`${button}
          <main>${Card({ label: "card", size: 1 })}</main>`,
      ),
    );
    site.html("/card", () => Card({ label: "card", size: 2 }));
    const page = await site.open();
    await expectOnly(page, "library", "js card", "start card");

    await page.click("button");
    await expectOnly(page, "stop card", "start card");
    expect(await page.style("#card", "--size")).toBe("2");
  });
});

describe.each(["both", "inline"] as const)("Turbo, with transport %s", (transport) => {
  test("a frame starts only what is inside it", async () => {
    const site = await startWidgetSite();
    const [Inside, Outside] = [defineWidget(site, "inside"), defineWidget(site, "outside")];
    const frame = (content) =>
      html`<turbo-frame id="frame"><a href="/frame" data-turbo-prefetch="false">Load</a>${content}</turbo-frame>`;
    site.html("/", () => layout({ use: ["turbo"] }, frame(null)));
    site.html("/frame", () => layout({}, [Outside({ label: "out" }), frame(Inside({ label: "in" }))]), { transport });
    const page = await site.open();

    await page.click("a");
    await expectOnly(page, "library", "js inside", "start in");
    await page.click("a");
    await expectOnly(page, "stop in", "start in");
    expect(await page.isVisible("#in")).toBe(true);
  });

  test("a stream starts what it appends, and stops what it replaces or removes", async () => {
    const site = await startWidgetSite();
    const [Old, Fresh] = [defineWidget(site, "old"), defineWidget(site, "fresh")];
    const form = html`<form method="post" action="/stream"><button>Go</button></form>`;
    site.html("/", () =>
      layout(
        { use: ["turbo"] },
        html`${form}
          <main id="list">${Old({ label: "a" })}${Old({ label: "b" })}</main>`,
      ),
    );
    site.html(
      "/stream",
      () => html`
        <turbo-stream action="remove" target="a"></turbo-stream>
        <turbo-stream action="replace" target="b"><template>${Fresh({ label: "c" })}</template></turbo-stream>
        <turbo-stream action="append" target="list"><template>${Fresh({ label: "d" })}</template></turbo-stream>
      `,
      { transport, headers: { "content-type": "text/vnd.turbo-stream.html" } },
    );
    const page = await site.open();
    await expectOnly(page, "library", "js old", "start a", "start b");

    await page.click("button");
    await expectOnly(page, "js fresh", "stop a", "stop b", "start c", "start d");
    expect([await page.isVisible("#c"), await page.isVisible("#d")]).toEqual([true, true]);
  });
});

test("the same cached HTML twice in a page is two instances, each with its own roots and data", async () => {
  const site = await startWidgetSite();
  const Pair = defineWidget(site, "pair", {
    template: () =>
      html`<dt>Term</dt>
        <dd>Meaning</dd>`,
    jsData: () => ({ starts: 0 }),
    instanceJs: ({ $els, $data }) => {
      const places = $els.map((root) => [...document.body.querySelectorAll("dt, dd")].indexOf(root)).join();
      record(`start ${places} count ${++$data.starts}`);
      return () => record(`stop ${places}`);
    },
  });
  const cached = String(Pair({ label: "pair" }));
  site.html("/", () => layout({}, cached + cached));
  site.html("/more", () => cached);
  const page = await site.open();
  await expectOnly(page, "library", "js pair", "start 0,1 count 1", "start 2,3 count 1");

  await append(page, "/more");
  await expectOnly(page, "start 4,5 count 1");

  await page.evaluate(() => [...document.querySelectorAll("dt, dd")].slice(2, 4).forEach((root) => root.remove()));
  await expectOnly(page, "stop 2,3");
});
