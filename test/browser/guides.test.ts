import { expect, test } from "vitest";
import { FIRST_APP, startGuide } from "../package/guide.js";
import type { Project } from "../package/project.js";
import { openPage } from "../support/index.js";

const TEAL = "rgb(0, 128, 128)";

const open = async (project: Project, ...args: string[]) =>
  openPage(await project.serve(process.execPath, "node_modules/tsx/dist/cli.mjs", ...args));

test("the first app adds a clock, keeps its style to it, and follows each save", async () => {
  const project = await startGuide([FIRST_APP]);
  const edit = async (file: string, from: string, to: string) =>
    project.write({ [file]: (await project.read(file)).replace(from, to) });
  const page = await open(project, "watch", "server.ts", "--dev");

  await page.click("button");
  await page.waitFor(() => /\d:\d\d/.test(document.querySelector("time")!.textContent));
  expect([await page.style("section h2", "color"), await page.style("h2", "color")]).toEqual([TEAL, "rgb(0, 0, 0)"]);

  await edit("components/clock.css", "teal", "red");
  await expect.poll(() => page.style("section h2", "color")).toBe("rgb(255, 0, 0)");
  expect(await page.problems()).toEqual([]);

  await edit("components/home.tsx", "<h2>Clocks", "<h2>Watches");
  await page.waitFor(() => document.querySelector("h2")!.textContent === "Watches");
});

test("the widget loads with its field, is styled, and is removed with it", async () => {
  const page = await open(await startGuide([FIRST_APP, "docs/guides/widget.md"]), "server.ts");

  await page.click("button");
  await page.click("input.flatpickr-input");
  await page.click(".flatpickr-day.today");
  expect(await page.evaluate(() => document.querySelector("input")!.value)).toMatch(/^\d{4}-\d\d-\d\d$/);
  expect(await page.style(".flatpickr-calendar", "position")).toBe("absolute");

  await page.click("button");
  await page.waitFor(() => document.querySelector<HTMLInputElement>("input.flatpickr-input")!.value === "");
  expect([await page.count(".flatpickr-calendar"), await page.problems()]).toEqual([1, []]);
});

test.each(["htmx2", "htmx4"])("the form, modal, scroll and out-of-band swaps work with %s", async (htmx) => {
  const page = await open(await startGuide([FIRST_APP, "docs/guides/htmx.md"], htmx), "server.ts");

  await page.type("input", "ann");
  await page.click("form button");
  await page.waitFor(() => document.activeElement!.matches("[aria-invalid][value=ann]"));
  expect(await page.style("[role=alert]", "color")).toBe("rgb(220, 20, 60)");

  await page.press("End");
  await page.type("input", "@example.com");
  await page.press("Enter");
  await page.waitForVisible("#toasts > p");
  await page.settled();
  expect([await page.style("#toasts > p", "color"), await page.count("[role=alert]")]).toEqual([TEAL, 0]);
  expect([await page.text("#count"), await page.style("#count", "font-weight")]).toEqual(["1", "700"]);
  await page.click("#toasts > p");
  expect(await page.count("#toasts > p")).toBe(0);

  await page.click("[hx-get='/terms']");
  await page.click("dialog:modal button");
  await expect.poll(() => page.count("dialog")).toBe(0);

  await page.evaluate(() => document.querySelector("li:last-child")!.scrollIntoView());
  await expect.poll(() => page.count("li")).toBe(41);
  expect([await page.text("li:nth-child(40)"), await page.style("li:nth-child(40)", "height")]).toEqual([
    "Order 40",
    "48px",
  ]);
  expect(await page.problems()).toEqual([]);
});

test("a counter brings Alpine, and a second one finds it running", async () => {
  const page = await open(await startGuide([FIRST_APP, "docs/guides/alpine.md"]), "server.ts");

  for (const count of [1, 2]) {
    await page.click("[hx-get]");
    await expect.poll(() => page.count("[x-data]")).toBe(count);
    await page.settled();
    await page.click("[x-data]");
    await expect.poll(() => page.text("[x-data]")).toBe("4");
  }
  expect(await page.problems()).toEqual([]);
});
