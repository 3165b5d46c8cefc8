import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { startProject } from "../package/project.js";
import { openPage, startSite } from "../support/index.js";

const TYPES = { js: "text/javascript", css: "text/css", svg: "image/svg+xml" };

const card = (version: string) => `import { defineComponent, html } from "tagalong";
  defineComponent({
    name: "card",
    template: () => html\`<p data-expect="z-index: 7">card</p>\`,
    css: new URL("card.css", import.meta.url),
    media: { js: new URL("library.client.js", import.meta.url) },
    variables: "cached",
    jsData: () => ({ n: 1 }),
    instanceJs: ({ $data }: { $data: { n: number } }) => record(["${version}", library, $data.n].join()),
  });`;

const APP = `import { createServer } from "node:http";
  import { discover, html, registry } from "tagalong";
  import { middleware } from "tagalong/node";
  import "./settings.js";

  await discover();
  const Card = registry.get("card");
  const pages = { "/": () => html\`<!doctype html><body>\${Card()}\`, "/empty": () => html\`<!doctype html><body>\`, "/card": Card };
  const components = middleware();
  createServer((request, response) => {
    if (/^\\/components\\/(?!cache|manifest)/.test(request.url)) return response.writeHead(500).end();
    components(request, response, () => response.setHeader("content-type", "text/html").end(String(pages[request.url]?.())));
  }).listen(process.env.PORT, "127.0.0.1");`;

/** An app that refuses to serve static assets, and on another origin, a server that knows only a folder. */
async function deploy() {
  const cdn = await startSite();
  const project = await startProject(
    {
      "app.ts": APP,
      "settings.ts": `import { registry } from "tagalong"; registry.configure({ staticPrefix: "${cdn.origin}/static" });`,
      "components/card.ts": card("old"),
      "components/card.css": "p { z-index: 7; background: url(star.svg) }",
      "components/star.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
      "components/library.client.js": 'var library = "library";',
    },
    ["tsx"],
  );
  cdn.intercept(/^\/static\//, async (request, response) => {
    const { pathname } = new URL(request.url!, cdn.origin);
    const file = await readFile(project.path(pathname));
    response.writeHead(200, { "content-type": TYPES[pathname.split(".").at(-1)!] }).end(file);
  });
  const collect = async () =>
    expect(await project.tagalong("collect", "--config", "settings.ts", "--out", "static")).toMatchObject({ code: 0 });
  await collect();
  return { cdn, project, collect, origin: await project.serve(process.execPath, "--import", "tsx", "app.ts") };
}

test("collected assets serve a document, a fragment and a bare root from another origin", async () => {
  const { cdn, origin } = await deploy();
  const page = await openPage(`${origin}/`);
  const expectCard = async () => {
    await page.settled();
    expect([await page.records(), await page.problems()]).toEqual([["old,library,1"], []]);
  };
  await expectCard();
  await expect.poll(() => cdn.requested(/star\.svg/)).not.toEqual([]);
  const root = await page.evaluate(() => document.querySelector("p")!.outerHTML);

  await page.goto("/empty");
  await page.evaluate(async () => document.body.insertAdjacentHTML("beforeend", await (await fetch("/card")).text()));
  await expectCard();

  await page.goto("/empty");
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), root);
  await expectCard();
});

test("a server of the old version still works once the new one is collected", async () => {
  const { project, collect, origin } = await deploy();
  await project.write({ "components/card.ts": card("new") });
  await collect();

  const old = await openPage(`${origin}/`);
  await expect.poll(() => old.records()).toEqual(["old,library,1"]);
  const next = await openPage(await project.serve(process.execPath, "--import", "tsx", "app.ts"));
  await expect.poll(() => next.records()).toEqual(["new,library,1"]);
});
