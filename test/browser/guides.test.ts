import { rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { commandsOf, FIRST_APP, runCommands, startGuide } from "../package/guide.js";
import type { Project } from "../package/project.js";
import { openPage, type Page } from "../support/index.js";
import { startWorkerd } from "../support/workerd.js";

const TEAL = "rgb(0, 128, 128)";

const open = async (project: Project, ...args: string[]) =>
  openPage(await project.serve(process.execPath, "node_modules/tsx/dist/cli.mjs", ...args));

const edit = async (project: Project, file: string, from: string, to: string) =>
  project.write({ [file]: (await project.read(file)).replace(from, to) });

async function expectClocks(page: Page) {
  await page.click("button");
  await page.waitFor(() => /\d:\d\d/.test(document.querySelector("time")!.textContent));
  expect([await page.style("section h2", "color"), await page.style("h2", "color")]).toEqual([TEAL, "rgb(0, 0, 0)"]);
  expect(await page.problems()).toEqual([]);
}

test("the README's example draws a styled chart at each press", async () => {
  const page = await open(await startGuide(["README.md"]), "server.tsx");

  for (const count of [1, 2]) {
    await page.click("button");
    await expect.poll(() => page.count("canvas[width]")).toBe(count);
  }
  expect([await page.style("h2", "color"), await page.problems()]).toEqual([TEAL, []]);
});

test("the first app adds a clock, keeps its style to it, and follows each save", async () => {
  const project = await startGuide([FIRST_APP]);
  const page = await open(project, "watch", "server.ts", "--dev");
  await expectClocks(page);

  await edit(project, "components/clock.css", "teal", "red");
  await expect.poll(() => page.style("section h2", "color")).toBe("rgb(255, 0, 0)");
  expect(await page.problems()).toEqual([]);

  await edit(project, "components/home.tsx", "<h2>Clocks", "<h2>Watches");
  await page.waitFor(() => document.querySelector("h2")!.textContent === "Watches");
});

test("the app in Nunjucks follows a save, and runs from a build without its sources", async () => {
  const guide = "docs/guides/nunjucks.md";
  const project = await startGuide([guide]);
  const page = await open(project, "src/server.ts", "--dev");
  await expectClocks(page);
  await edit(project, "views/home.njk", "<h2>Clocks", "<h2>Watches");
  await page.waitFor(() => document.querySelector("h2")!.textContent === "Watches");

  await runCommands(project, commandsOf("npx t", guide).slice(1));
  for (const path of ["src", "node_modules/esbuild"]) await rm(project.path(path), { recursive: true });
  const [[, ...args]] = commandsOf("node", guide);
  await expectClocks(await openPage(await project.serve(process.execPath, ...args)));
});

test("the widget loads with its field, is styled, and is removed with it", async () => {
  const page = await open(await startGuide([FIRST_APP, "docs/guides/widget.md"]), "server.ts");

  await page.click("button");
  await page.click(".ts-control");
  await page.click(".ts-dropdown [data-value=help]");
  expect(await page.evaluate(() => document.querySelector("input")!.value)).toBe("help");
  expect(await page.style("body > .ts-dropdown", "position")).toBe("absolute");

  await page.click("button");
  await page.waitFor(() => document.querySelector<HTMLInputElement>("input.tomselected")!.value === "");
  expect([await page.count(".ts-dropdown"), await page.problems()]).toEqual([1, []]);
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

test.each(["express", "koa", "nest"])("the first app runs on %s", async (server) => {
  const project = await startGuide([FIRST_APP, "docs/guides/servers.md"]);
  await edit(project, "tsconfig.json", '"strict"', '"experimentalDecorators": true, "strict"');
  await expectClocks(await open(project, `${server}.tsx`));
});

test("Tailwind's utilities and @apply work, follow a save, and are in the build", async () => {
  const guide = "docs/guides/tailwind.md";
  const project = await startGuide([FIRST_APP, guide]);
  const look = async (page: Page) => [await page.style("p", "padding-top"), await page.style("b", "color")];
  const page = await open(project, "server.ts", "--dev");
  expect(await look(page)).toEqual(["16px", TEAL]);

  // A file that the server does not import, so that nothing restarts.
  await page.evaluate(() => document.querySelector("p")!.classList.add("mt-8"));
  await edit(project, "components/clock.client.ts", "show();", 'root.classList.add("mt-8");');
  await expect.poll(() => page.style("p", "margin-top")).toBe("32px");

  await runCommands(project, commandsOf("npx", guide));
  for (const name of ["esbuild", "postcss", "tailwindcss", "@tailwindcss"]) {
    await rm(project.path("node_modules", name), { recursive: true });
  }
  const [[, ...args]] = commandsOf("node", guide);
  expect(await look(await openPage(await project.serve(process.execPath, ...args)))).toEqual(["16px", TEAL]);
});

test("the first app runs as a Worker", async () => {
  const guide = "docs/guides/workers.md";
  const project = await startGuide([FIRST_APP, guide]);
  await runCommands(project, commandsOf("n", guide));
  await expectClocks(await openPage(await startWorkerd(await project.read("dist/worker.js"))));
});
