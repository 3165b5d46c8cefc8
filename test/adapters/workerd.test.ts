import { build } from "esbuild";
import { expect, test } from "vitest";
import { startWorkerd } from "../support/workerd.js";

const CSS = `p { content: "${"long enough to compress ".repeat(20)}" }`;
const WORKER = `
  import { Hono } from "hono";
  import { defineComponent, handleAssets, html, streamDependencies } from "tagalong";
  import { middleware } from "tagalong/hono";

  const Card = defineComponent({
    name: "card",
    variables: "cached",
    template: () => html\`<p>Café</p>\`,
    css: ${JSON.stringify(CSS)},
    jsData: () => ({ points: [1, 2] }),
    instanceJs: "console.log($data)",
  });
  const late = () => new Promise((resolve) => setTimeout(resolve, 5)).then(() => Card());
  export default new Hono()
    .get("/bare/*", (c) => handleAssets(new Request(c.req.url.replace("/bare", ""), c.req.raw)))
    .use(middleware())
    .get("/whole", (c) => c.html(html\`<!doctype html>\${Card()}\`))
    .get("/stream", (c) =>
      c.body(streamDependencies(() => html\`<!doctype html><h1></h1>\${late()}\`), 200, { "content-type": "text/html" }),
    );`;

test("in workerd, Hono's pages are tracked, whole or streamed, and assets are compressed once", async () => {
  const { outputFiles } = await build({
    stdin: { contents: WORKER, resolveDir: "." },
    tsconfig: "tsconfig.json",
    alias: { tagalong: "./packages/server/index.ts", "tagalong/hono": "./packages/server/adapters/hono/index.ts" },
    bundle: true,
    format: "esm",
    external: ["node:*", "esbuild"],
    write: false,
  });
  const origin = await startWorkerd(outputFiles[0].text);

  for (const path of ["/whole", "/stream"]) {
    const response = await fetch(origin + path);
    const page = await response.text();
    expect(page).toContain("Café");
    expect(response.headers.has("component-dependencies")).toBe(path === "/whole");
    expect(await (await fetch(origin + /src="([^"]*\/cache\/.*?)"/.exec(page)![1])).text()).toContain("points");
    for (const encoding of ["br", "gzip", "identity"]) {
      for (const base of ["", "/bare"]) {
        const css = await fetch(origin + base + /href="(.*?)"/.exec(page)![1], {
          headers: { "accept-encoding": encoding },
        });
        expect([css.headers.get("content-encoding") ?? "identity", await css.text()]).toEqual([encoding, CSS]);
      }
    }
  }
});
