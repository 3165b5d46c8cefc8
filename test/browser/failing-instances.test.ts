import { expect, test } from "vitest";
import { append, defineWidget, expectOnly, expectRecords, layout, startWidgetSite } from "../support/widget.js";

test("a root that is removed while loading never starts, and blocks nothing", async () => {
  const site = await startWidgetSite();
  site.file("/slow.js", "");
  const release = site.hold("/slow.js");
  const Slow = defineWidget(site, "slow", { media: { js: "/slow.js" }, js: undefined });
  const Quick = defineWidget(site, "quick");
  site.html("/", () => layout({}, ""));
  site.html("/slow", () => [Slow({ label: "removed" }), Slow({ label: "kept" })], { transport: "inline" });
  site.html("/quick", () => Quick({ label: "quick" }));
  const page = await site.open();
  await append(page, "/slow");
  await expect.poll(() => site.requests).toContain("/slow.js");

  await page.evaluate(() => document.querySelector("#removed")!.remove());
  await append(page, "/quick");
  await expect.poll(() => page.records()).toContain("start quick");
  release();

  await expectOnly(page, "library", "js quick", "start quick", "start kept");
});

test.each([
  ["an instance that throws", { instanceJs: `throw Error("boom")` }],
  [
    "an instance that throws at once",
    {
      instanceJs: () => {
        throw Error("boom");
      },
    },
  ],
  ["an instance that rejects", { instanceJs: `await 0; throw Error("boom")` }],
  ["a clean-up that throws", { instanceJs: `return () => { throw Error("boom") }` }],
  ["a clean-up that rejects", { instanceJs: `return async () => { throw Error("boom") }` }],
  ["a component's js that throws", { js: `throw Error("boom")`, instanceJs: "void 0" }],
])("%s is reported by name, and stops no other", async (_, faulty) => {
  const site = await startWidgetSite();
  const Faulty = defineWidget(site, "faulty", { js: undefined, ...faulty });
  const Sound = defineWidget(site, "sound");
  site.html("/", () => layout({}, ""));
  site.html("/fragment", () => [Sound({ label: "before" }), Faulty({ label: "faulty" }), Sound({ label: "after" })]);
  const page = await site.open();

  await append(page, "/fragment");
  await expectRecords(page, "library", "js sound", "start before", "start after");
  expect(await page.isVisible("#faulty")).toBe(true);
  await page.evaluate(() => document.body.replaceChildren());
  await expectRecords(page, "stop before", "stop after");

  expect(await page.reports()).toEqual([expect.objectContaining({ name: "faulty", error: "Error: boom" })]);
});

test("an instance that never finishes starting holds up no other", async () => {
  const site = await startWidgetSite();
  const Endless = defineWidget(site, "endless", { js: undefined, instanceJs: "await new Promise(() => {})" });
  const Sound = defineWidget(site, "sound");
  site.html("/", () => layout({}, [Endless({ label: "endless" }), Sound({ label: "sound" })]));

  await expectOnly(await site.open(), "library", "js sound", "start sound");
});

test("an instance that is removed while it starts is cleaned up once it has", async () => {
  const site = await startWidgetSite();
  const instanceJs = `await new Promise((resolve) => (window.finish = resolve)); return () => record("stop");`;
  const Slow = defineWidget(site, "slow", { instanceJs });
  site.html("/", () => layout({}, Slow({ label: "slow" })));
  const page = await site.open();
  await expectOnly(page, "library", "js slow");

  await page.evaluate(() => document.body.replaceChildren());
  await page.evaluate("finish()");

  await expectOnly(page, "stop");
});

test("damaged data on one root is reported, and stops no other", async () => {
  const site = await startWidgetSite();
  const Widget = defineWidget(site, "widget");
  const damaged = String(Widget({ label: "damaged" })).replace(/data-comp-data=./, "$&oops");
  site.html("/", () => layout({}, damaged + String(Widget({ label: "sound" }))));

  const page = await site.open();

  await expectRecords(page, "library", "js widget", "start sound");
  expect(await page.reports()).toEqual([expect.objectContaining({ name: "widget" })]);
  expect(await page.errors()).toEqual([]);
});
