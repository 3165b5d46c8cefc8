import { readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, startProject } from "../package/project.js";
import { openPage, type Page } from "../support/index.js";
import { append } from "../support/widget.js";

const PRODUCTION = ["hono", "@hono/node-server", "zod"];
const node = process.execPath;
const compilerOptions = { module: "nodenext", target: "es2022", jsx: "react-jsx", jsxImportSource: "tagalong" };

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...compilerOptions, outDir: "dist", noCheck: true, types: [] },
  }),
  "components/sales.tsx": `
    import { defineComponent } from "tagalong";
    import { z } from "zod";

    export const Note = defineComponent({
      name: "note",
      template: async () => <b class="note">Note</b>,
      css: ".note { order: 4 }",
    });
    export const Dialog = defineComponent({ name: "dialog", template: () => <dialog open />, css: "dialog { order: 5 }" });
    export const Sales = defineComponent({
      name: "sales",
      props: z.object({ total: z.coerce.number() }),
      template: async ({ total }, self) => (
        <figure class={{ wide: total > 5 }}><output /><Note /><Note />{self.slot("default")}</figure>
      ),
      jsData: ({ total }) => ({ total }),
      cssData: ({ total }) => ({ total }),
      variables: "cached",
      css: new URL("./sales.css", import.meta.url),
      client: new URL("./sales.client.ts", import.meta.url),
      scoped: true,
      concurrent: true,
      start: "visible",
      preload: [Dialog],
    });`,
  "components/sales.css": `.wide { order: var(--total) } output { order: 1 }`,
  "components/sales.client.ts": `
    import { atom } from "nanostores";
    import type { ContextOf } from "tagalong";
    import type { Sales } from "./sales.js";

    const sum = atom(0);
    export default ({ $els: [figure], $data }: ContextOf<typeof Sales>) => {
      sum.set(sum.get() + $data.total);
      return sum.subscribe((value) => (figure.querySelector("output").textContent = "Sum " + value));
    };`,
  "server.tsx": `
    import { serve } from "@hono/node-server";
    import { Hono } from "hono";
    import { registry } from "tagalong";
    import { middleware } from "tagalong/hono";
    import { Dialog, Sales } from "./components/sales.js";

    const dev = process.argv.includes("dev");
    registry.configure({ dev, reload: dev });
    const Page = ({ head }) => (
      <html>
        <head>{head}</head>
        <body><div style={{ height: "3000px" }} /><Sales total="7"><output id="fill" /></Sales></body>
      </html>
    );
    const app = new Hono()
      .use(middleware())
      .get("/", (c) => c.html(<Page />))
      .get("/old-tab", (c) => c.html(<Page head={<script src="/old/tagalong/runtime.min.js" data-prefix="/components" />} />))
      .get("/old/*", (c) => c.body(${JSON.stringify(readFileSync("test/compatibility/v1/runtime.min.js", "utf8"))}, 200, { "content-type": "text/javascript" }))
      .get("/more", (c) => c.html(<Sales total="6" />))
      .get("/dialog", (c) => c.html(<Dialog />));
    serve({ fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.env.PORT) });`,
};

const requested = (page: Page, part: string) =>
  page.evaluate(
    (text) => performance.getEntriesByType("resource").filter(({ name }) => name.includes(text)).length,
    part,
  );
const scrollDown = (page: Page) => page.evaluate(() => scrollTo(0, document.body.scrollHeight));

async function expectWorking(page: Page) {
  await scrollDown(page);
  await expect.poll(() => page.text("output")).toBe("Sum 7");
  const orders = await Promise.all(
    ["figure", "output", ".note", "#fill"].map((selector) => page.style(selector, "order")),
  );
  expect(orders).toEqual(["7", "1", "4", "0"]);

  await append(page, "/more");
  await scrollDown(page);
  await expect.poll(() => page.text("output")).toBe("Sum 13");
  await append(page, "/dialog");
  expect([await page.style("figure + figure", "order"), await page.style("dialog", "order")]).toEqual(["6", "5"]);
  expect(await page.problems()).toEqual([]);
}

async function expectLazyAndWorking(origin: string) {
  const page = await openPage(origin);
  await expect.poll(() => requested(page, "/code/dialog.")).toBe(1);
  expect([await requested(page, "/files/"), await page.text("output")]).toEqual([0, ""]);
  await expectWorking(page);
  return page;
}

test("one component with every option works from source, under reload, from a build, and in an old tab", async () => {
  const source = await startProject(FILES, [...PRODUCTION, "tsx", "esbuild", "nanostores"]);
  await expectLazyAndWorking(await source.serve(node, "--import", "tsx", "server.tsx"));

  expect(await source.tagalong("build", "--out", "dist/assets.js")).toMatchObject({ code: 0, stderr: "" });
  await source.output(node, join(checkout, "node_modules/typescript/bin/tsc"));
  const compiled = await startProject({}, PRODUCTION);
  await cp(source.path("dist"), compiled.path("dist"), { recursive: true });
  const built = await compiled.serve(node, "--import", "./dist/assets.js", "dist/server.js");
  await expectLazyAndWorking(built);

  const oldTab = await openPage(`${built}/old-tab`);
  expect(await oldTab.evaluate(() => "preload" in Components)).toBe(false);
  await expectWorking(oldTab);

  const page = await expectLazyAndWorking(await source.serve(node, "--import", "tsx", "server.tsx", "dev"));
  await source.write({ "components/sales.css": "output { order: 2 }" });
  await expect.poll(() => page.style("output", "order")).toBe("2");
  expect([await page.text("output"), await page.style("#fill", "order")]).toEqual(["Sum 13", "0"]);
  await source.write({ "components/sales.client.ts": FILES["components/sales.client.ts"].replace("Sum ", "Total ") });
  await page.waitFor(() => (scrollTo(0, 9999), document.querySelector("output")!.textContent === "Total 7"));
}, 180_000);
