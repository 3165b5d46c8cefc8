import { rm } from "node:fs/promises";
import { html } from "tagalong";
import { expect, test } from "vitest";
import { frameworks, listen, loggedRegistry } from "../adapters/frameworks.js";
import { startProject } from "../package/project.js";
import { projectWith } from "../reload/project.js";
import { openPage, type Page } from "../support/index.js";

const ordersOf = (page: Page) =>
  page.evaluate(() => [...document.querySelectorAll("p, b")].map((element) => getComputedStyle(element).order).join());

test("live reload keeps an edited stylesheet scoped, and shows the line of one that cannot be", async () => {
  const project = projectWith({ "card.css": "p { order: 1 }" });
  const { registry } = loggedRegistry({ dev: true, reload: true, scoped: true });
  const Card = registry.define({ name: "card", template: () => html`<p></p>`, css: project.url("card.css") });
  const routes = { "/": () => ({ node: html`<!doctype html><link rel="icon" href="data:,">${Card()}<p></p>` }) };
  const page = await openPage((await listen(await frameworks.Hono({ routes, options: { registry } }))).origin);
  expect(await ordersOf(page)).toBe("1,0");
  await page.evaluate("window.marked = true");

  project.save("card.css", "p { order: 2 }");
  await expect.poll(() => ordersOf(page)).toBe("2,0");
  project.save("card.css", "p {}\n} p { order: 3 }");
  await page.waitFor(() => document.querySelector("tagalong-error")?.textContent.includes("line 2, column 1"));
  expect([await ordersOf(page), await page.evaluate("window.marked")]).toEqual(["2,0", true]);
});

test("a build holds scoped CSS, which keeps its meaning when it is minified", async () => {
  const project = await startProject(
    {
      "components/card.js": `import { defineComponent, html } from "tagalong";
        export const Card = defineComponent({
          name: "card",
          scoped: true,
          template: (_, self) => html\`<p><b></b>\${self.slot("default")}</p>\`,
          css: new URL("card.css", import.meta.url),
        });`,
      "components/card.css": '@import "part.css"; .dark p { order: 1; & b { animation: two 100s } }',
      "components/part.css": "@keyframes two { from, to { order: 2 } }",
      "app.js": `import { createServer } from "node:http";
        import { html } from "tagalong";
        import { middleware } from "tagalong/node";
        import { Card } from "./components/card.js";

        const page = html\`<!doctype html><body class="dark">\${Card({}, { default: html\`<b></b>\` })}<p></p>\`;
        const components = middleware();
        createServer((request, response) =>
          components(request, response, () => response.setHeader("content-type", "text/html").end(String(page))),
        ).listen(process.env.PORT, "127.0.0.1");`,
    },
    ["esbuild"],
  );
  expect(await project.tagalong("build", "--out", "assets.js")).toMatchObject({ code: 0 });
  for (const name of ["card", "part"]) await rm(project.path(`components/${name}.css`));

  const page = await openPage(await project.serve(process.execPath, "--import", "./assets.js", "app.js"));
  expect(await ordersOf(page)).toBe("1,2,0,0");
});
