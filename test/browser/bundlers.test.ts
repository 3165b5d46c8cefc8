import { readFile, rm } from "node:fs/promises";
import { build } from "esbuild";
import { html } from "tagalong";
import { expect, test } from "vitest";
import { startProject } from "../package/project.js";
import { openPage, startSite, type Site } from "../support/index.js";

const add = async (path: string) => document.body.insertAdjacentHTML("beforeend", await (await fetch(path)).text());

function defineCard(site: Site, more = {}) {
  const Card = site.registry.define({
    name: "card",
    template: () => html`<p data-expect="z-index: 7">card</p>`,
    css: "p { z-index: 7 }",
    instanceJs: "record('card')",
    ...more,
  });
  site.html("/card", () => Card());
  return Card;
}

test.each([
  ["esm", 'type="module"'],
  ["iife", ""],
] as const)(
  "the runtime works from an app's own %s bundle, for a document, a fragment and a bare root",
  async (format, type) => {
    const project = await startProject({ "main.js": `import "tagalong/runtime"; record(typeof Components.settled);` });
    await build({
      absWorkingDir: project.folder,
      entryPoints: ["main.js"],
      outfile: "out.js",
      bundle: true,
      minify: true,
      format,
    });
    const site = await startSite();
    const Card = defineCard(site);
    site.file("/assets/main.js", await project.read("out.js"));
    site.file("/bare", String(Card()));
    const head = `<!doctype html><head><script ${type} src="/assets/main.js"></script></head>`;
    site.html("/", () => `${head}<body>${String(Card())}</body>`, { runtime: false });
    site.file("/empty", `${head}<body></body>`);

    const page = await site.open();
    for (const path of [undefined, "/card", "/bare"]) {
      if (path) await page.goto("/empty").then(() => page.evaluate(add, path));
      await page.settled();
      expect([(await page.records()).sort(), await page.problems()], path).toEqual([["card", "function"], []]);
    }
    expect(site.requested(/runtime/)).toEqual([]);
  },
);

test("importing the runtime on a server changes nothing", async () => {
  const project = await startProject({
    "server.js": `const [globals, native] = [Reflect.ownKeys(globalThis).length, fetch];
      await import("tagalong/runtime");
      console.log(Reflect.ownKeys(globalThis).length - globals, fetch === native);`,
  });

  expect(await project.output(process.execPath, "server.js")).toBe("0 true\n");
});

test.each([
  ["esm", "out.mjs", true],
  ["cjs", "out.cjs", false],
] as const)("an app works as one %s file from esbuild, with no node_modules", async (format, outfile, minify) => {
  const project = await startProject({ "app.ts": await readFile("test/package/plain-app.ts", "utf8") });
  const { warnings } = await build({
    absWorkingDir: project.folder,
    entryPoints: ["app.ts"],
    outfile,
    bundle: true,
    platform: "node",
    keepNames: !minify,
    minify,
    format,
  });
  expect(warnings).toEqual([]);
  await rm(project.path("node_modules"), { recursive: true });

  const page = await openPage(await project.serve(process.execPath, outfile));
  await page.click("button");
  await page.waitForVisible(".counter");
  await page.settled();
  await page.click(".counter");
  expect([await page.text(".counter"), await page.style(".counter", "color")]).toEqual(["4", "rgb(0, 128, 128)"]);
  expect(await page.problems()).toEqual([]);
});

test.each(["document", "fragment"])(
  "in a %s, a module script in media runs once, with its imports, before the instances",
  async (type) => {
    const site = await startSite();
    site.file("/vendor/main.js", `import { name } from "./part.js"; record(name);`);
    site.file("/vendor/part.js", `export const name = "module";`);
    site.delay("/vendor/part.js", 100);
    const Card = defineCard(site, { media: { js: { src: "/vendor/main.js", type: "module" } } });
    site.html(
      "/",
      () =>
        html`<!doctype html>
          <body>
            ${type === "document" && Card()}
          </body>`,
    );

    const page = await site.open();
    if (type === "fragment") await page.evaluate(add, "/card");
    await page.evaluate(add, "/card");
    await page.settled();
    expect([await page.records(), await page.problems()]).toEqual([["module", "card", "card"], []]);
  },
);
