import { readFileSync } from "node:fs";
import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

const GREEN = "rgb(0, 128, 0)";

async function start(options = {}, registryOptions = {}) {
  const site = await startSite(registryOptions);
  const define = (name, extra = {}) =>
    site.registry.define({
      name,
      template: () => html`<p class="${name}" data-expect="color: ${GREEN}">${name}</p>`,
      css: `.${name} { color: ${GREEN} }`,
      js: `record("${name} js")`,
      instanceJs: `record("${name} start")`,
      ...extra,
    });
  site.file("/library.js", `record("library")`);
  site.file("/library.css", `p { margin: 7px }`);
  const Used = define("used", { media: { js: "/library.js", css: "/library.css" } });
  define("unused");
  site.html(
    "/",
    () =>
      html`<!doctype html><title>First</title>
        <body>
          ${Used({})}
        </body>`,
    options,
  );
  site.html("/more", () => Used({}));
  return { site, define, Used };
}

const append = async (url) => document.body.insertAdjacentHTML("beforeend", await (await fetch(url)).text());

test("the first page is styled with JavaScript off, and holds only the components that it used", async () => {
  const { site } = await start();
  const page = await site.open("/", { javaScript: false });
  expect(await page.style(".used", "color")).toBe(GREEN);
  expect(await page.style(".used", "margin-top")).toBe("7px");
  expect(await page.evaluate(() => document.documentElement.outerHTML)).not.toContain("unused");
});

test.each([false, true])(
  "a later fragment loads none of the first page's assets again (inline: %s)",
  async (inline) => {
    const { site } = await start({ inline });
    site.delay(/\.css$/, 100);
    const page = await site.open();
    await page.settled();
    const before = [...site.requests];
    expect(new Set(before).size).toBe(before.length);
    expect(site.requested(/\/code\//)).toHaveLength(inline ? 0 : 2);

    await page.evaluate(append, "/more");
    await page.settled();

    expect(site.requests).toEqual([...before, "/more"]);
    expect(await page.records()).toEqual(["library", "used js", "used start", "used start"]);
    expect(await page.problems()).toEqual([]);
  },
);

test("while the first page is parsed, a root is shown and does not ask for the manifest that is yet to come", async () => {
  const { site } = await start();
  const release = site.hold("/library.js");
  const page = await site.open("/", { wait: false });
  await page.waitForVisible(".used");
  await page.frames();
  release();
  await expect.poll(() => page.records()).toEqual(["library", "used js", "used start"]);
  expect(site.requested(/manifest/)).toEqual([]);
});

test("a page that was never tracked gets its assets by name", async () => {
  const { site, Used } = await start();
  site.file("/", `<!doctype html><script src="/components/runtime.js"></script>${String(Used({}))}`);
  const page = await site.open();
  await page.settled();
  expect(await page.records()).toEqual(["library", "used js", "used start"]);
  expect(await page.style(".used", "color")).toBe(GREEN);
});

test("a first-page script that fails once is tried again", async () => {
  const { site } = await start();
  site.fail("/library.js", 503, 1);
  const page = await site.open();
  await page.settled();
  expect(await page.records()).toEqual(["library", "used js", "used start"]);
  expect(await page.problems()).toEqual([]);
});

test.each([
  ["a module", `<script type="module" src="/app.js"></script>`],
  ["a classic bundle", `<script src="/app.js"></script>`],
  ["a module that comes after the load event", `<script>onload = () => import("/app.js")</script>`],
])("the runtime works when imported by %s", async (_, tag) => {
  const { site, Used } = await start();
  site.file("/app.js", `{${readFileSync("dist/runtime.js", "utf8")}}`);
  site.html("/", () => `<!doctype html><head>${tag}</head><body>${String(Used({}))}</body>`, { runtime: false });
  const page = await site.open();
  await expect.poll(() => page.records()).toEqual(["library", "used js", "used start"]);

  await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", `<p class="unused" data-comp="unused:a">`));
  await page.settled();
  expect((await page.records()).slice(3)).toEqual(["unused js", "unused start"]);
  expect(site.requested(/library|\/used/)).toHaveLength(4);
  expect(await page.problems()).toEqual([]);
});

test("a second copy of the runtime does nothing", async () => {
  const { site } = await start();
  const page = await site.open();
  const same = await page.evaluate(async () => {
    const before = [Components, fetch, XMLHttpRequest];
    await Components.loadJs("/components/runtime.js?again");
    return [Components, fetch, XMLHttpRequest].map((now, index) => now === before[index]);
  });
  await page.settled();
  expect(same).toEqual([true, true, true]);
  expect(await page.records()).toEqual(["library", "used js", "used start"]);
});

test("the stylesheets of a streamed document end up in order, and outlast its body", async () => {
  const { site, define } = await start();
  const parts = ["b", "a"].map((name, index) => {
    const Part = define(name, { template: () => html`<p class="x">${name}</p>`, css: `.x { order: ${2 - index} }` });
    return async () => {
      const manifest = await (await fetch(`${site.origin}/components/manifest/${name}.json`)).text();
      const [{ css, js }] = JSON.parse(manifest);
      return `<link rel="stylesheet" href="${css[0]}" data-comp-asset><script src="${js[0]}" data-comp-asset></script>
        <script type="application/json" data-comp-manifest>${manifest}</script>${String(Part({}))}`;
    };
  });
  site.route("/", async (_, response) => {
    response.setHeader("content-type", "text/html");
    response.write(`<!doctype html><script src="/components/runtime.js"></script><body>`);
    for (const part of parts) response.write(await part());
    response.end();
  });
  const page = await site.open();
  await page.settled();
  expect(await page.style(".x", "order")).toBe("2");
  expect((await page.records()).sort()).toEqual(["a js", "a start", "b js", "b start"]);
  expect(await page.count("body script, body link")).toBe(0);
  expect(site.requested(/\/code\//)).toHaveLength(4);

  await page.evaluate(() => void (document.body.innerHTML = `<p class="x">`));
  expect(await page.style(".x", "order")).toBe("2");
});
