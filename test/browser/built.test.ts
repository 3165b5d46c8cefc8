import { cp } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { filesOf } from "../package/guide.js";
import { checkout, Project, startProject } from "../package/project.js";
import { openPage, type Page } from "../support/index.js";
import { startWorkerd } from "../support/workerd.js";

const PRODUCTION = ["hono", "@hono/node-server", "nunjucks", "htmx2"];
const DEVELOPMENT = ["tsx", "esbuild", "nanostores", "@fontsource/lobster"];
const node = process.execPath;

async function expectWorking(page: Page, note: string | undefined) {
  await expect.poll(() => page.text(".counter")).toBe("0");
  await page.click(".counter");
  await page.click(".more");
  await expect.poll(() => page.evaluate(() => document.querySelectorAll(".counter")[1]?.textContent)).toBe("1");
  await page.click(".counter + .counter");
  expect(await page.text(".counter")).toBe("11");

  expect(await page.style(".counter", "color")).toBe("rgb(0, 128, 128)");
  expect(await page.style(".more", "color")).not.toBe("rgb(0, 128, 128)");
  expect(await page.evaluate(async () => (await document.fonts.load("1em Lobster")).map((f) => f.status))).toEqual([
    "loaded",
  ]);
  expect(await page.evaluate(() => document.querySelector(".note")?.textContent)).toBe(note);
  expect(await page.problems()).toEqual([]);
}

test("the example runs without its sources or esbuild: from tsc, as one bundle, and in workerd", async () => {
  const scripts = {
    "bundle-server.js": filesOf("docs/guides/building.md")["bundle.js"],
    "bundle-worker.js": filesOf("docs/guides/workers.md")["bundle.js"],
  };
  const source = await startProject(scripts, [...PRODUCTION, ...DEVELOPMENT]);
  await cp("examples/built", source.folder, { recursive: true });
  const compilerOptions = { module: "nodenext", target: "es2022", outDir: "dist", noCheck: true, types: [] };
  await source.write({ "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(await source.tagalong("build", "--out", "dist/assets.js")).toMatchObject({ code: 0, stderr: "" });
  await source.output(node, join(checkout, "node_modules/typescript/bin/tsc"));

  const compiled = await startProject({}, PRODUCTION);
  await cp(source.path("dist"), compiled.path("dist"), { recursive: true });
  for (const script of Object.keys(scripts)) await source.output(node, script);
  const bundled = await Project.create();
  onTestFinished(() => bundled.remove());
  await bundled.write({ "server.cjs": await source.read("dist/server.cjs") });
  const worker = await source.read("dist/worker.js");
  await source.remove();

  const page = await openPage(await compiled.serve(node, "--import", "./dist/assets.js", "dist/server.js"));
  await expectWorking(page, "Written in Nunjucks.");
  await expectWorking(await openPage(await bundled.serve(node, "server.cjs")), "Written in Nunjucks.");
  await expectWorking(await openPage(await startWorkerd(worker)), undefined);
}, 120_000);
