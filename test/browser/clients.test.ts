import { readFileSync, symlinkSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { createClient } from "redis";
import { createRegistry, html, streamDependencies, trackDependencies } from "tagalong";
import { redisStore } from "tagalong/redis";
import { expect, onTestFinished, test } from "vitest";
import { startProject } from "../package/project.js";
import { folderWith } from "../server/fixtures.js";
import { startRedis, startSite, type Page } from "../support/index.js";
import { append, expectOnly, expectRecords, layout } from "../support/widget.js";

/** Defines a component for each `<name>.client.ts` among the files, which can import this project's packages. */
function defineClients(registry, files: Record<string, string>, fields = {}) {
  const file = folderWith(files);
  symlinkSync(resolve("node_modules"), file("node_modules"));
  const names = Object.keys(files).flatMap((path) => /^(\w+)\.client\.ts$/.exec(path)?.[1] ?? []);
  const define = (name) =>
    registry.define({ name, template: () => html`<p>${name}</p>`, client: file(`${name}.client.ts`), ...fields[name] });
  return Object.fromEntries(names.map((name) => [name, define(name)]));
}

const push = (page: Page, markup: string) =>
  page.evaluate((markup) => document.body.insertAdjacentHTML("beforeend", markup), markup);

/** Two clients that count their instances in one store. */
const COUNTERS = {
  "count.ts": `import { atom } from "nanostores"; record("the store is made"); export const count = atom(0);`,
  ...Object.fromEntries(
    ["a", "b"].map((name) => [
      `${name}.client.ts`,
      `import { count } from "./count.js";
       export default () => { count.set(count.get() + 1); record("${name} " + count.get()); };`,
    ]),
  ),
};

/** The URL of the chunk that holds some text. */
async function chunkWith(registry, node, text: string) {
  const [{ imports }] = (await trackDependencies(() => node, { registry })).dependencies;
  for (const url of imports!) {
    if ((await (await registry.handleAssets(new Request(`http://localhost${url}`))).text()).includes(text)) return url;
  }
  throw new Error(`No chunk holds ${text}.`);
}

test("a client that imports chart.js starts and stops, however its HTML arrives", async () => {
  const site = await startSite();
  const { sales } = defineClients(
    site.registry,
    {
      "sales.client.ts": `import Chart from "chart.js/auto";
        export default function ({ $els: [figure], $data }: { $els: HTMLElement[]; $data: { points: number[] } }) {
          const data = { labels: $data.points, datasets: [{ data: $data.points }] };
          const chart = new Chart(figure.querySelector("canvas")!, { type: "bar", data, options: { animation: false } });
          record("bars " + chart.getDatasetMeta(0).data.length);
          return () => { chart.destroy(); record("stop"); };
        }`,
    },
    {
      sales: {
        template: () => html`<figure data-expect="width: 300px"><canvas></canvas></figure>`,
        css: "figure { width: 300px }",
        jsData: () => ({ points: [3, 1, 2] }),
      },
    },
  );
  const button = `<button hx-get="/fragment" hx-target="main">Go</button><main></main>`;
  site.html("/first", () => layout({}, sales()));
  site.html("/fragment", () => sales());
  site.html("/htmx2", () => layout({ use: ["htmx2"] }, button));
  site.html("/htmx4", () => layout({ use: ["htmx4"] }, button));
  site.html("/turbo", () => layout({ use: ["turbo"] }, `<a href="/visit" data-turbo-prefetch="false">Go</a>`));
  site.html("/visit", () => layout({ use: ["turbo"] }, sales()));
  site.html("/empty", () => layout({}, ""));
  site.route("/stream", (_, response) => {
    const render = () => layout({}, [html`<h1>Sales</h1>`, new Promise(setImmediate).then(() => sales())]);
    response.writeHead(200, { "content-type": "text/html" });
    return pipeline(streamDependencies(render, { registry: site.registry }), response);
  });

  const page = await site.open("/first");
  await expectOnly(page, "bars 3");
  await page.evaluate(() => document.querySelector("figure")!.remove());
  await expectOnly(page, "stop");

  const pushed = await trackDependencies(() => sales(), { registry: site.registry, transport: "inline" });
  const arrivals: [string, () => unknown][] = [
    ["/htmx2", () => page.click("button")],
    ["/htmx4", () => page.click("button")],
    ["/turbo", () => page.click("a")],
    ["/stream", () => {}],
    ["/empty", () => push(page, pushed.html)],
    ["/empty", () => push(page, String(sales()))],
  ];
  for (const [path, act] of arrivals) {
    await page.goto(path);
    await act();
    await expectOnly(page, "bars 3");
  }
  expect(site.requested(/\/files\//)).toHaveLength(1);
});

test("two clients share one store, whichever arrives first, and its code is downloaded once", async () => {
  const site = await startSite();
  const { a, b } = defineClients(site.registry, COUNTERS);
  site.html("/", () => layout({}, ""));
  site.html("/a", () => a());
  site.html("/b", () => b());

  const page = await site.open();
  for (const [first, second] of ["ab", "ba"]) {
    await append(page, `/${first}`);
    await expectOnly(page, "the store is made", `${first} 1`);
    await append(page, `/${second}`);
    await expectOnly(page, `${second} 2`);
    await page.goto("/");
  }
  expect(site.requested(await chunkWith(site.registry, a(), "the store is made"))).toHaveLength(1);
});

test("imported CSS loads once, ahead of components' own, before the root is seen, and with its images", async () => {
  const site = await startSite();
  const picker = `import flatpickr from "flatpickr"; import "flatpickr/dist/flatpickr.css";
    export default ({ $name }) => record($name + " " + flatpickr(document.createElement("input")).days.children.length);`;
  // The library gives this class both a width and a cursor, and the component's rule is no more specific.
  const day = {
    template: () => html`<p class="flatpickr-day" data-expect="max-width: 7px; cursor: pointer">1</p>`,
    css: ".flatpickr-day { max-width: 7px }",
  };
  const { from, to, map } = defineClients(
    site.registry,
    {
      "from.client.ts": picker,
      "to.client.ts": picker,
      "map.client.ts": `import L from "leaflet"; import "leaflet/dist/leaflet.css";
        export default ({ $els }) => { L.control.layers().addTo(L.map($els[0]).setView([0, 0], 1)); record("map"); };`,
    },
    { from: day, to: day, map: { template: () => html`<div style="height: 200px"></div>` } },
  );
  site.delay(/flatpickr\.css$/, 150);
  site.html("/", () => layout({}, ""));
  site.html("/rest", () => [to(), map()]);

  const page = await site.open();
  await push(page, String(from()));
  await expectOnly(page, "from 42");
  await append(page, "/rest");
  await expectOnly(page, "to 42", "map");
  expect(await page.count(`link[rel=stylesheet][href$="flatpickr.css"]`)).toBe(1);
  expect(site.requested(/flatpickr\.css$/)).toHaveLength(1);
  const [, icon] = /url\("(.*)"\)/.exec(await page.style(".leaflet-control-layers-toggle", "background-image"))!;
  expect((await fetch(icon)).headers.get("content-type")).toBe("image/png");
});

test("a client runs after its libraries and js, and registers its data before Alpine sees its root", async () => {
  const site = await startSite();
  const fields = (name) => ({
    template: () => html`<button id="${name}" x-data="${name}" x-text="label"></button>`,
    media: { js: [{ src: "/lib/alpine.js", defer: true }, "/library.js"] },
    js: `window.order += " js"`,
  });
  const client = (name) => `const label = window.order + (window.Alpine ? " alpine" : "");
    const register = () => Alpine.data("${name}", () => ({ label }));
    if (window.Alpine) register();
    else document.addEventListener("alpine:init", register);`;
  const { early, late } = defineClients(
    site.registry,
    { "early.client.ts": client("early"), "late.client.ts": client("late") },
    { early: fields("early"), late: fields("late") },
  );
  site.file("/library.js", `window.order = "library";`);
  site.delay(/\/files\//, 150);
  site.html("/", () => layout({}, early()));
  site.html("/own-tag", () => layout({ use: ["alpine"] }, early()));
  site.html("/late", () => late());

  const page = await site.open();
  await expect.poll(() => page.text("#early")).toBe("library js");
  await append(page, "/late");
  await expect.poll(() => page.text("#late")).toBe("library js js alpine");
  expect(await page.problems()).toEqual([]);

  await page.goto("/own-tag");
  await expect.poll(() => page.text("#early")).toMatch(/^library js/);
  expect(await page.problems()).toEqual([]);
});

test.each(["/first", "/fragment"])("a chunk that fails twice loads, and no module runs twice, in %s", async (path) => {
  const site = await startSite();
  const { a, b } = defineClients(site.registry, COUNTERS);
  site.fail(await chunkWith(site.registry, a(), "the store is made"), 503, 2);
  site.html("/first", () => layout({}, a()));
  site.html("/", () => layout({}, ""));
  site.html("/fragment", () => a());
  site.html("/b", () => b());

  const page = await site.open(path === "/first" ? path : "/");
  if (path === "/fragment") await append(page, path);
  await expectOnly(page, "the store is made", "a 1");
  await append(page, "/b");
  await expectOnly(page, "b 2");
});

test("a dead chunk, a throw and a default export that is no function each stop only their own components", async () => {
  const site = await startSite();
  const { a, thrower, object, sound } = defineClients(site.registry, {
    ...COUNTERS,
    "thrower.client.ts": `throw new Error("At the top level"); export default () => record("thrower");`,
    "object.client.ts": `export default {};`,
    "sound.client.ts": `export default () => record("sound");`,
  });
  const dead = await chunkWith(site.registry, a(), "the store is made");
  site.fail(dead, 404);
  site.html("/", () => layout({}, ""));
  site.html("/all", () => [a(), thrower(), object(), sound()]);

  const page = await site.open();
  await append(page, "/all");
  await expectRecords(page, "sound");
  const reports = JSON.stringify(await page.reports());
  for (const part of [dead, "At the top level", "object.client.ts:1:1: the default export is no function"]) {
    expect(reports).toContain(part);
  }
  for (const name of ["a", "thrower", "object"]) await page.waitForVisible(`[data-comp^="${name}:"]`);
});

test("clients and their lazy chunks break none of the policies in the docs", async () => {
  const docs = readFileSync("docs/reference/security.md", "utf8");
  const policies = [...docs.matchAll(/^\| .+? +\| `(default-src .+?)`/gm)].map(([, policy]) => policy);
  expect(policies.join()).toMatch(/strict-dynamic.*require-trusted-types-for/);
  const site = await startSite({ batch: false });
  const { a, lazy } = defineClients(site.registry, {
    ...COUNTERS,
    "lazy.client.ts": `import "./count.js"; export default () => void import("./later.js");`,
    "later.ts": `record("later");`,
  });
  site.html("/lazy", () => lazy());
  for (const [index, policy] of policies.entries()) {
    const nonce = policy.includes("NONCE") ? "bm9uY2U" : undefined;
    const headers = { "content-security-policy": policy.replaceAll("NONCE", nonce!) };
    site.html(`/${index}`, () => layout({ nonce }, a()), { nonce, headers });
  }

  const page = await site.open("/0");
  for (const index of policies.keys()) {
    if (index > 0) await page.goto(`/${index}`);
    await expectOnly(page, "the store is made", "a 1");
    await page.evaluate(async () => {
      const rules = { createHTML: (text) => text };
      const policy = (window as any).trustedTypes?.createPolicy("app", rules) ?? rules;
      document.body.insertAdjacentHTML("beforeend", policy.createHTML(await (await fetch("/lazy")).text()));
    });
    await expectOnly(page, "later");
  }
});

const lazyClient = (version: string) => ({
  "card.client.ts": `import "./card.css";
    export default ({ $els }) => { record("start"); $els[0].onclick = () => import("./later.js"); };`,
  "card.css": "p { z-index: 7 }",
  "later.ts": `record("later ${version}");`,
});

test("a collected client loads from a CDN", async () => {
  const cdn = await startSite();
  const staticPrefix = `${cdn.origin}/static`;
  const project = await startProject(
    {
      ...lazyClient("collected"),
      "card.js": `import { defineComponent } from "tagalong";
        defineComponent({ name: "card", client: new URL("card.client.ts", import.meta.url) });`,
    },
    ["esbuild"],
  );
  const collected = await project.tagalong("collect", "card.js", "--out", "static", "--static-prefix", staticPrefix);
  expect(collected).toMatchObject({ code: 0 });
  cdn.intercept(/^\/static\//, async ({ url }, response) => {
    const { pathname } = new URL(url!, cdn.origin);
    const type = pathname.endsWith(".css") ? "text/css" : "text/javascript";
    const body = await readFile(project.path(pathname));
    response.writeHead(200, { "content-type": type, "access-control-allow-origin": "*" }).end(body);
  });
  const site = await startSite({ staticPrefix });
  const Card = site.registry.define({
    name: "card",
    template: () => html`<p data-expect="z-index: 7">card</p>`,
    client: new URL(`file://${project.path("card.client.ts")}`),
  });
  site.html("/", () => html`<!doctype html><body>${Card()}`);

  const page = await site.open();
  await expectOnly(page, "start");
  await page.click("p");
  await expectOnly(page, "later collected");
  expect(site.requests).toEqual(["/"]);
});

test("after a deploy over Redis, an old tab still resolves its import()", async () => {
  const redis = await createClient({ url: (await startRedis()).url }).connect();
  onTestFinished(() => redis.destroy());
  const options = { store: redisStore(redis), secret: "s", storeTimeout: 10_000 };
  const site = await startSite(options);
  const { card } = defineClients(site.registry, lazyClient("old"));
  site.html("/", () => layout({}, card()));
  const page = await site.open();
  await expectOnly(page, "start");

  const next = createRegistry(options);
  defineClients(next, lazyClient("new"));
  site.intercept(/^\/components\//, async ({ url }, response) => {
    const asset = (await next.handleAssets(new Request(site.origin + url)))!;
    response.writeHead(asset.status, Object.fromEntries(asset.headers)).end(Buffer.from(await asset.arrayBuffer()));
  });
  await page.click("p");
  await expectOnly(page, "later old");
});

test("the first release's runtime starts clients, on a first page and in a fragment", async () => {
  const site = await startSite();
  const { a, b } = defineClients(site.registry, COUNTERS);
  site.file("/components/runtime.js", readFileSync("test/compatibility/v1/runtime.min.js", "utf8"));
  site.html("/", () => layout({}, a()));
  site.html("/b", () => b());

  const page = await site.open();
  await expectOnly(page, "the store is made", "a 1");
  await append(page, "/b");
  await expectOnly(page, "b 2");
});
