import { execFile } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";

test("the Express example serves a page, and a fragment with an async component, with their assets", async () => {
  const server = execFile(process.execPath, ["--import", "tsx", "examples/nunjucks/server.ts"], {
    env: { ...process.env, PORT: "0" },
  });
  onTestFinished(() => void server.kill());
  const failed = once(server.stderr!, "data").then(([message]) => Promise.reject(Error(message)));
  const [url] = await Promise.race([once(server.stdout!, "data"), failed]);
  const get = (path) => fetch(new URL(path, url));

  const page = await (await get("/")).text();
  expect(page).toMatch(/<article id="product-2" class="card" data-comp="card">\s*<h2>Cup &amp; saucer<\/h2>/);
  const [, stylesheet] = /<link[^>]* href="([^"]+)".*<\/head>/s.exec(page)!;
  expect(await (await get(stylesheet)).text()).toContain(".card {");
  expect(await (await get("/htmx.js")).text()).toContain("htmx");

  const fragment = await get(/hx-get="([^"]+)"/.exec(page)![1]);
  expect(fragment.headers.has("component-dependencies")).toBe(true);
  expect(await fragment.text()).toMatch(/^<p class="stock" data-comp="stock:\w+">3 in stock<\/p>.*stock\.\w+\.js/s);
}, 90_000);
