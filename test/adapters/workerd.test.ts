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

async function start(worker: string) {
  const { outputFiles } = await build({
    stdin: { contents: worker, resolveDir: "." },
    tsconfig: "tsconfig.json",
    alias: { tagalong: "./packages/server/index.ts", "tagalong/hono": "./packages/server/adapters/hono/index.ts" },
    bundle: true,
    format: "esm",
    external: ["node:*", "esbuild"],
    write: false,
  });
  return startWorkerd(outputFiles[0].text);
}

test("in workerd, Hono's pages are tracked, whole or streamed, and assets are compressed once", async () => {
  const origin = await start(WORKER);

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

test("a Worker may set a shared store and render while it loads, and its first response fills the store", async () => {
  const origin = await start(`
    import { defineComponent, html, registry, trackDependencies } from "tagalong";

    const Card = defineComponent({
      name: "card",
      variables: "cached",
      template: () => html\`<p></p>\`,
      css: "p {}",
      jsData: (props) => props,
      key: ({ n }) => n,
    });
    const values = new Map();
    const store = {
      get: async (keys) => keys.map((key) => values.get(key)),
      set: async (entries) => entries.forEach((value, key) => values.set(key, value)),
    };
    registry.configure({ secret: "a secret that every isolate has" });
    const before = String(Card({ n: 1 }));
    registry.configure({ store });
    const after = String(Card({ n: 2 }));
    export default {
      async fetch() {
        await trackDependencies(() => before + after);
        return Response.json([...values.keys()].map((key) => key.split("/")[0]).sort());
      },
    };`);
  expect(await (await fetch(origin)).json()).toEqual(["v1:cache", "v1:cache", "v1:code", "v1:manifest"]);
});
