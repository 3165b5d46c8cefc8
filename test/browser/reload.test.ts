import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import nunjucks from "nunjucks";
import { html, streamDependencies } from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";
import { expect, onTestFinished, test } from "vitest";
import { frameworks, listen, loggedRegistry } from "../adapters/frameworks.js";
import { projectWith } from "../reload/project.js";
import { freePort, openPage, startSite, type Page } from "../support/index.js";

const red = (level) => `rgb(${level}, 0, 0)`;
const colored = (selector, level) => `${selector} { color: ${red(level)} }`;
const showsColor = (page: Page, selector, level) =>
  page.waitFor((css, color) => getComputedStyle(document.querySelector(css)).color === color, selector, red(level));
const showsText = (page: Page, selector, text) =>
  page.waitFor((css, part) => document.querySelector(css)!.textContent.includes(part), selector, text);
const isUncovered = (page: Page) => page.waitFor(() => !document.querySelector("tagalong-error"));

/** Leaves a mark that a reload wipes out. */
const mark = (page: Page) => page.evaluate("window.marked = true");
const isMarked = (page: Page) => page.evaluate("!!window.marked");

test.each(["Express 5", "Fastify", "Hono"])(
  "under %s, compression and a nonce, a page follows each save",
  async (name) => {
    const client = (text) => `import { word } from "./word.js"; import "./library.css";
    export default ({ $els: [root] }) => { root.querySelector("b").textContent = ${text}; record("start"); return () => record("stop") }`;
    const card = (level) => `@import "./base.css"; .card { padding: 700px 0 2000px } ${colored(".card", level)}`;
    const project = projectWith({
      "card.css": card(1),
      "base.css": colored("i", 1),
      "library.css": colored("u", 1),
      "card.client.ts": client("word"),
      "word.ts": `export const word = "one"`,
      "card.njk": `<div class="card"><input><b></b><i></i><u></u>{% include "part.njk" %}</div>`,
      "part.njk": "<em>first</em>",
    });
    const { registry, log } = loggedRegistry({ dev: true, reload: true });
    const { template } = addComponentTags(new nunjucks.Environment(new nunjucks.FileSystemLoader(project.folder)), {
      registry,
    });
    const Card = registry.define({
      name: "card",
      template: template(project.url("card.njk")),
      css: project.url("card.css"),
      client: project.url("card.client.ts"),
    });
    const routes = { "/": () => ({ node: html`<!doctype html><link rel="icon" href="data:,">${Card()}` }) };
    const site = await listen(
      await frameworks[name]({ routes, options: { registry }, compression: "before", csp: true }),
    );
    const page = await openPage(site.origin);
    await showsText(page, "b", "one");
    // The input stays in view, since Firefox may scroll to the caret several frames after a key.
    await page.evaluate("scrollTo(0, 500)");
    await page.type("input", "typed");
    await mark(page);

    // Stylesheets: its own, one that it imports, and one that its client imports.
    project.save("card.css", card(2));
    await showsColor(page, ".card", 2);
    project.saveAtomically("base.css", colored("i", 3));
    await showsColor(page, "i", 3);
    project.save("library.css", colored("u", 4));
    await showsColor(page, "u", 4);
    project.remove("base.css");
    await showsText(page, "tagalong-error", `${project.path("base.css")} does not exist`);
    project.save("base.css", colored("i", 5));
    await showsColor(page, "i", 5);
    await isUncovered(page);
    const state = () => [(window as any).marked, scrollY, (document.activeElement as any).value, probe.records];
    expect(await page.evaluate(state)).toEqual([true, 500, "typed", ["start"]]);
    expect(await page.problems()).toEqual([]);

    // Scripts and templates.
    project.saveAtomically("word.ts", `export const word = "two"`);
    await showsText(page, "b", "two");
    expect(await isMarked(page)).toBe(false);
    project.save("part.njk", "<em>second</em>");
    await showsText(page, "em", "second");
    project.save("card.njk", "<div>\n{% if %}</div>");
    await showsText(page, "tagalong-error", `(${project.path("card.njk")}) [Line 2`);
    project.save("card.njk", `<div class="card"><b></b><em>third</em></div>`);
    await showsText(page, "em", "third");

    // A failed build covers the page, also one that is opened meanwhile.
    project.save("word.ts", "\nexport const = <b>");
    await showsText(page, "tagalong-error", `${project.path("word.ts")}:2:14`);
    expect(await page.evaluate("document.elementFromPoint(20, 20).localName")).toBe("tagalong-error");
    expect(await page.problems()).toEqual([]);
    await page.goto("/");
    await showsText(page, "tagalong-error", "export const = <b>");
    project.save("word.ts", `export const word = "three"`);
    await showsText(page, "b", "three");
    await isUncovered(page);
    expect(await page.problems()).toEqual([]);
    expect(log).toEqual([/base\.css/, /card\.njk/, /word\.ts/].map((file) => expect.stringMatching(file)));
  },
);

test.each(Object.keys(frameworks))("under %s, the page for an error in rendering follows the fix", async (name) => {
  const project = projectWith({ "card.njk": `{% component "missing" / %}` });
  const { registry } = loggedRegistry({ dev: true, reload: true });
  const { template } = addComponentTags(new nunjucks.Environment([]), { registry });
  const Card = registry.define({ name: "card", template: template(project.url("card.njk")) });
  const routes = { "/": () => ({ node: html`<!doctype html>${Card()}` }) };
  const page = await openPage((await listen(await frameworks[name]({ routes, options: { registry } }))).origin);
  await showsText(page, "pre", name === "node:http" ? "Internal Server Error" : "missing");

  project.save("card.njk", "<em>mended</em>");
  await showsText(page, "em", "mended");
});

test.each(["linked", "inline, without locks", "streamed"])(
  "stylesheets keep their order through swaps, undoing and emptying (%s)",
  async (form) => {
    const project = projectWith({
      "a.css": colored("p", 1),
      "b.css": colored(".b", 2),
      "late.css": colored(".late", 1),
    });
    const site = await startSite({ dev: true, reload: true, logger: {} });
    const [A, B, Late] = ["a", "b", "late"].map((name) =>
      site.registry.define({
        name,
        scoped: name === "late",
        template: () => html`<p class=${name}>text</p>`,
        css: project.url(`${name}.css`),
      }),
    );
    const render = () => html`<!doctype html><body>${A()}${B()}</body>`;
    const inline = form.startsWith("inline");
    site.html("/", render, { inline });
    site.route("/streamed", async (_, response) => {
      const stream = streamDependencies(render, { registry: site.registry });
      response.writeHead(200, { "content-type": "text/html" }).end(await new Response(stream).text());
    });
    site.html("/more", () => [A(), Late()]);
    const before = inline ? () => void Object.defineProperty(window, "isSecureContext", { value: false }) : undefined;
    const page = await site.open(form === "streamed" ? "/streamed" : "/", { before });
    const swap = async () => {
      await page.evaluate(async () =>
        document.body.insertAdjacentHTML("beforeend", await (await fetch("/more")).text()),
      );
      await page.settled();
    };
    await mark(page);
    await page.evaluate(() => {
      requestAnimationFrame(function look() {
        record(getComputedStyle(document.querySelector(".a")!).color);
        requestAnimationFrame(look);
      });
    });

    for (const level of [3, 4, 1, 4]) {
      // As specific as the rule of b, which comes later and must go on winning.
      project.save("a.css", `${colored(".a, .b", level)}`);
      await showsColor(page, ".a", level);
      if (level !== 3) await swap();
      expect(await page.style(".b", "color")).toBe(red(2));
    }
    expect(await page.records()).not.toContain("rgb(0, 0, 0)");
    project.save("late.css", colored(".late", 6));
    await showsColor(page, ".late", 6);

    project.save("a.css", "");
    await page.waitFor(() => getComputedStyle(document.querySelector(".a")!).color === "rgb(0, 0, 0)");
    project.save("a.css", colored(".a", 7));
    await showsColor(page, ".a", 7);
    expect(await isMarked(page)).toBe(true);
    expect(await page.problems()).toEqual([]);
  },
);

test("ten pages of a site wait on one connection, and all of them follow", async () => {
  const project = projectWith({ "card.css": colored("p", 1) });
  const { registry } = loggedRegistry({ dev: true, reload: true });
  const Card = registry.define({ name: "card", template: () => html`<p>text</p>`, css: project.url("card.css") });
  // Frames share their site's connections as tabs do, and cost less to open.
  const routes = {
    "/": () => ({
      node: html`<!doctype html>${Array.from({ length: 10 }, () => html`<iframe src="/card"></iframe>`)}`,
    }),
    "/card": () => ({ node: html`<!doctype html>${Card()}` }),
  };
  const server = await frameworks["node:http"]({ routes, options: { registry } });
  let waiting = 0;
  server.prependListener("request", (request, response) => {
    if (!request.url!.includes("wait=")) return;
    waiting++;
    response.on("finish", () => waiting--);
  });
  const page = await openPage((await listen(server)).origin);
  for (const level of [2, 3]) {
    project.save("card.css", colored("p", level));
    await page.waitFor(
      (color) =>
        Array.from(window as any).every(
          (frame: any) => frame.getComputedStyle(frame.document.querySelector("p")).color === color,
        ),
      red(level),
    );
  }
  // The server alone cannot tell, since a browser's cache holds back a second request for the same URL.
  const line = () => navigator.locks.query().then(({ held, pending }) => [held!.length, pending!.length]);
  await expect.poll(async () => [waiting, await page.evaluate(line)]).toEqual([1, [1, 10]]);
});

test("a page that has fallen behind does not wait for one that is up to date", async () => {
  const project = projectWith({ "slow.css": colored("b", 1), "shared.css": colored("p", 1) });
  const { registry } = loggedRegistry({ dev: true, reload: true });
  const Slow = registry.define({ name: "slow", template: () => html`<b></b>`, css: project.url("slow.css") });
  const Shared = registry.define({ name: "shared", template: () => html`<p></p>`, css: project.url("shared.css") });
  const routes = {
    "/": () => ({ node: html`<!doctype html>${Slow()}${Shared()}<iframe src="/frame"></iframe>` }),
    "/frame": () => ({ node: html`<!doctype html>${Shared()}` }),
  };
  const server = await frameworks["node:http"]({ routes, options: { registry } });
  const page = await openPage((await listen(server)).origin);
  const [answer] = server.listeners("request");
  const held: (() => void)[] = [];
  server.removeAllListeners("request").on("request", (request, response) => {
    if (request.url!.includes("/code/slow.")) held.push(() => answer(request, response));
    else answer(request, response);
  });

  project.save("slow.css", colored("b", 2));
  await expect.poll(() => held).toHaveLength(1);
  project.save("shared.css", colored("p", 3));
  await page.waitFor(async (color) => {
    const frame = (window as any)[0];
    const isUpToDate = frame.getComputedStyle(frame.document.querySelector("p")).color === color;
    return isUpToDate && (await navigator.locks.query()).held!.length > 0;
  }, red(3));
  held[0]();
  await showsColor(page, "p", 3);
});

test("under tsx watch, the page reloads once the server is back", async () => {
  const port = await freePort();
  const built = (entry) => JSON.stringify(pathToFileURL(resolve(`dist/${entry}.js`)));
  const server = (text) => `
    import { createServer } from "node:http";
    import { html, registry } from ${built("index")};
    import { middleware } from ${built("node")};
    registry.configure({ dev: true, reload: true });
    const components = middleware();
    createServer((req, res) => components(req, res, () => res.end(html\`<!doctype html><h1>${text}</h1>\`)))
      .listen(${port}, "127.0.0.1", () => console.log("listening"));`;
  const project = projectWith({ "server.mts": server("before") });
  const watch = spawn(process.execPath, [resolve("node_modules/tsx/dist/cli.mjs"), "watch", "server.mts"], {
    cwd: project.folder,
  });
  const exited = once(watch, "exit");
  onTestFinished(async () => void (watch.kill(), await exited));
  let output = "";
  for (const stream of [watch.stdout, watch.stderr]) stream.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output).toContain("listening");
  const page = await openPage(`http://127.0.0.1:${port}`);

  project.save("server.mts", `throw new Error("down for now");`);
  await expect.poll(() => output).toContain("Error: down for now");
  expect(await page.text("h1")).toBe("before");
  project.save("server.mts", server("after"));
  await showsText(page, "h1", "after");
  expect(await page.problems()).toEqual([]);
});
