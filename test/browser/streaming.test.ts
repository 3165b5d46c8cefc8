import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { html, raw, streamDependencies } from "tagalong";
import { middleware } from "tagalong/node";
import { expect, test } from "vitest";
import { startSite, type Site } from "../support/index.js";

const GREEN = "rgb(0, 128, 0)";
const expected = raw(`class="green" data-expect="color: ${GREEN}"`);
const css = ".green { color: green }";

/** Streams a heading at once, `content` on the first call of the function that it returns, and the end on the second. */
function streamPage(site: Site, content, options = {}) {
  const releases: (() => void)[] = [];
  const [middle, end] = [1, 2].map(() => new Promise<void>((resolve) => releases.push(resolve)));
  const heading = html`<h1>${"Enough text to be painted. ".repeat(30)}</h1>`;
  const render = () => html`<!doctype html><title>Streamed</title>
    <body>${heading}${middle.then(content)}<hr>${end.then(() => html`<footer>End</footer>`)}</body>`;
  site.route("/", (_, response) => {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    return pipeline(streamDependencies(render, { registry: site.registry, ...options }), response);
  });
  return () => releases.shift()!();
}

/** Lets the rest of the page arrive while its stylesheet takes long enough for a browser to paint without it. */
async function watch(site: Site, content, options = {}) {
  const sendMore = streamPage(site, content, options);
  const sendCss = site.hold(/\.css$/);
  const page = await site.open("/", { wait: false });
  await page.waitForVisible("h1");
  await page.frames();
  sendMore();
  await expect.poll(() => site.requested(/\.css$/)).not.toEqual([]);
  await sleep(400);
  sendCss();
  await page.waitForVisible(".green");
  await page.frames();
  sendMore();
  await page.waitForVisible("footer");
  await page.waitFor("document.readyState === 'complete'");
  await page.frames();
  return page;
}

const PLACES = {
  "the body": [() => html`<p ${expected}>Late</p>`, (root) => root],
  "a table": [() => html`<tr ${expected}><td>Late</td></tr>`, (root) => html`<table><tbody>${root}</tbody></table>`],
  "an svg": [() => html`<text y="20" ${expected}>Late</text>`, (root) => html`<svg>${root}</svg>`],
  "a select": [() => html`<option ${expected}>Late</option>`, (root) => html`<select size="3">${root}</select>`],
} as Record<string, [() => any, (root) => any]>;

test.each(Object.keys(PLACES))("a late root in %s is never painted unstyled", async (place) => {
  const site = await startSite();
  const [template, around] = PLACES[place];
  const Late = site.registry.define({ name: "late", css, template });
  const page = await watch(site, () => around(Late()));
  await page.settled();
  expect(await page.style(".green", "color")).toBe(GREEN);
  expect(await page.problems()).toEqual([]);
});

test.each([
  ["a script", { instanceJs: "record($name)" }, {}],
  ["only a deferred library", { media: { js: { src: "/library.js", defer: "" } } }, {}],
  [
    "inline code and a library's stylesheet",
    { css: undefined, js: "1", media: { css: "/library.css" } },
    { inline: true },
  ],
])("a late component with %s is never painted unstyled", async (_, definition, options) => {
  const site = await startSite();
  site.file("/library.js", "");
  site.file("/library.css", css);
  const Late = site.registry.define({ name: "late", css, template: PLACES["the body"][0], ...definition });
  const page = await watch(site, () => Late(), options);
  expect(await page.style(".green", "color")).toBe(GREEN);
  expect(await page.problems()).toEqual([]);
});

test("a library runs once and ahead of its component, and each instance starts", async () => {
  const site = await startSite();
  site.file("/library.js", "record('library')");
  const define = (name) =>
    site.registry.define({
      name,
      css,
      media: { js: "/library.js" },
      js: `record("${name}")`,
      instanceJs: "record($els[0].localName)",
      template: () => html`<p ${expected}>Late</p>`,
    });
  const [First, Second] = [define("first"), define("second")];
  const page = await watch(site, () => [First(), sleep(1, Second()), First()]);
  await page.settled();
  const [library, ...rest] = await page.records();
  expect([library, rest.sort()]).toEqual(["library", ["first", "p", "p", "p", "second"]]);
  expect(await page.problems()).toEqual([]);
});

test("once loaded, no tag of ours is left among a list's items", async () => {
  const site = await startSite();
  const Item = site.registry.define({ name: "item", css, js: "1", template: () => html`<li ${expected}>Late</li>` });
  const page = await watch(site, () => html`<ul>${Item()}</ul>`);
  await page.waitFor("document.querySelector('ul').children.length === 1");
  expect(await page.style("li:first-child", "color")).toBe(GREEN);
});

test("without JavaScript, roots end up styled wherever they are", async () => {
  const site = await startSite();
  const content = Object.values(PLACES).map(([template, around], index) =>
    around(site.registry.define({ name: `c${index}`, css: `[data-comp=c${index}] { color: green }`, template })()),
  );
  const sendMore = streamPage(site, () => content);
  sendMore();
  sendMore();
  const page = await site.open("/", { javaScript: false });
  for (const selector of ["p", "tr", "text", "option"]) expect(await page.style(selector, "color")).toBe(GREEN);
});

test("a fragment that the middleware streams is styled and started when it is swapped in", async () => {
  const site = await startSite();
  const Row = site.registry.define({ name: "row", css, instanceJs: "record($name)", template: PLACES["a table"][0] });
  const components = middleware({ registry: site.registry });
  site.route("/rows", (request, response) =>
    components(request, response, () => {
      response.setHeader("content-type", "text/html");
      response.write(String(Row()));
      response.end(String(Row()));
    }),
  );
  site.html(
    "/",
    () => html`<!doctype html><script src="/lib/htmx2.js"></script>
      <button hx-get="/rows" hx-target="tbody">Load</button><table><tbody></tbody></table>`,
  );
  site.delay(/\.css$/, 200);
  const page = await site.open();
  await page.click("button");
  await expect.poll(() => page.records()).toEqual(["row", "row"]);
  expect([await page.count("tbody > *"), await page.style("tr", "color")]).toEqual([2, GREEN]);
  expect(await page.problems()).toEqual([]);
});
