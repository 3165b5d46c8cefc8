import { setImmediate as nextTurn } from "node:timers/promises";
import { createRegistry, html, memoryStore, streamDependencies, trackDependencies } from "tagalong";
import { expect, test } from "vitest";

function setUp(options = {}) {
  const registry = createRegistry({ logger: {}, ...options });
  const Card = registry.define({ name: "card", css: "p {}", template: () => html`<p>Card</p>` });
  const Chart = registry.define({
    name: "chart",
    variables: "cached",
    instanceJs: "1",
    jsData: () => ({ points: [1, 2] }),
    cssData: () => ({ color: "teal" }),
    template: () => html`<figure></figure>`,
  });
  const stream = (render, more = {}) => streamDependencies(render, { registry, ...more });
  function open(render, more = {}) {
    const reader = stream(render, more).getReader();
    return { reader, next: async () => new TextDecoder().decode((await reader.read()).value) };
  }
  return { registry, Card, Chart, open, text: (render, more = {}) => new Response(stream(render, more)).text() };
}

function later<T>() {
  let resolve!: (value: T) => void;
  return { promise: new Promise<T>((given) => (resolve = given)), resolve };
}

test("what precedes a slow component is sent at once, and its manifest comes with its first root", async () => {
  const { Card, open } = setUp();
  const slow = later<any>();
  const { next } = open(() => html`<h1>Orders</h1>a & b ${slow.promise}${Card()}`);
  expect(await next()).toBe("<h1>Orders</h1>a & b ");
  slow.resolve(Card());
  expect(await next()).toMatch(/^<script [^>]*data-comp-manifest>[^<]*"card"[^<]*<\/script>(<p [^>]*>Card<\/p>){2}$/);
});

test("an open svg waits for its end, so that its roots' tags can go ahead of it", async () => {
  const { registry, open } = setUp();
  const Dot = registry.define({ name: "dot", css: "circle {}", template: () => html`<circle />` });
  const slow = later<any>();
  const { next } = open(() => html`<!doctype html><h1>Map</h1><svg><g></g>${slow.promise}</svg>`);
  expect(await next()).toMatch(/<h1>Map<\/h1>$/);
  slow.resolve(Dot());
  expect(await next()).toMatch(/^<link [^>]*dot\..*<svg><g><\/g><circle/);
});

test("a document gets the runtime in its head, and the nonce on each tag that loads", async () => {
  const { Card, text } = setUp();
  const page = await text(() => html`<!doctype html><head></head><body>${Card()}</body>`, { nonce: "n1" });
  expect(page).toMatch(/<head><script src="\/components\/runtime\.js[^>]*><\/script><\/head>/);
  expect(page.match(/<(link|script src)[^>]*>/g)!.filter((tag) => !tag.includes('nonce="n1"'))).toEqual([]);
  expect(page).toContain("<link");
});

test('include: "all" announces every component in the head', async () => {
  const { Card, text } = setUp();
  const page = await text(() => html`<head></head><body>${Card()}</body>`, { include: "all" });
  expect(page).toMatch(/"name":"card".*"name":"chart".*<\/head><body><p /);
});

test("a library that the page has already linked is not linked again", async () => {
  const { registry, text } = setUp();
  const Map = registry.define({ name: "map", media: { js: "/leaflet.js" }, template: () => html`<div></div>` });
  const page = await text(() => html`<head><script src="/leaflet.js"></script></head><body>${Map()}</body>`);
  expect(page.match(/src="\/leaflet/g)).toHaveLength(1);
});

test("HTML that was tracked whole is streamed with nothing twice, and the reverse", async () => {
  const { Card, registry, text } = setUp();
  const page = () => html`<!doctype html><head></head><body>${Card()}</body>`;
  const track = async (render) => (await trackDependencies(render, { registry })).html;
  expect(await text(() => track(page))).toBe(await text(page));
  expect(await track(() => text(page))).toBe(await track(page));
});

test("a reader that stops reading stops the render", async () => {
  let made = 0;
  async function* rows() {
    while (made < 1000) yield await Promise.resolve(html`<p>${made++}</p>`);
  }
  const { next } = setUp().open(rows);
  expect(await next()).toBe("<p>0</p>");
  await nextTurn();
  expect(made).toBeLessThan(5);
  for (let row = 1; row < 10; row++) expect(await next()).toBe(`<p>${row}</p>`);
});

test("cancelling ends the render, and closes the generator that feeds it", async () => {
  let isClosed = false;
  async function* rows() {
    try {
      for (;;) yield await nextTurn(html`<p></p>`);
    } finally {
      isClosed = true;
    }
  }
  const { next, reader } = setUp().open(rows);
  await next();
  await reader.cancel();
  await expect.poll(() => isClosed).toBe(true);
});

test("an error fails the stream, after what preceded it, and names the component", async () => {
  const { registry, open } = setUp();
  const Broken = registry.define({ name: "broken", template: () => Promise.reject(new Error("no rows")) });
  const { next } = open(() => html`<h1>Orders</h1>${Broken()}`);
  expect(await next()).toBe("<h1>Orders</h1>");
  await expect(next()).rejects.toThrow('Component "broken": no rows');
});

test("a root with cached variables is not sent before the store has them", async () => {
  const memory = memoryStore();
  const saving = later<void>();
  const store = { ...memory, set: (entries, renew) => saving.promise.then(() => memory.set(entries, renew)) };
  const { Chart, registry, open } = setUp({ store, storeTimeout: 60_000 });
  const chunk = open(() => Chart()).next();
  expect(await Promise.race([chunk, nextTurn("waiting")])).toBe("waiting");
  saving.resolve();
  const urls = (await chunk).match(/\/components\/cache\/\w+\.\w+/g)!;
  expect(urls).toHaveLength(2);
  for (const url of urls)
    expect((await registry.handleAssets(new Request(`http://localhost${url}`)))!.status).toBe(200);
});

test("cached variables go inline if the store fails", async () => {
  const down = () => Promise.reject(new Error("down"));
  const { Chart, text } = setUp({ store: { local: true, get: down, set: down } });
  const page = await text(() => html`<!doctype html><body>${Chart()}${nextTurn(Chart())}</body>`);
  expect(page).not.toMatch(/cache\/|data-comp-css/);
  expect(page.match(/points/g)).toHaveLength(2);
  expect(page.match(/--color: ?teal/g)).toHaveLength(2);
});

test("without the runtime, a stylesheet in the body is still followed by a script for the parser to wait at", async () => {
  const { registry, Card, text } = setUp();
  const page = await text(() => html`<!doctype html><h1>Orders</h1>${Card()}`, { runtime: false });
  expect(page).not.toContain("runtime.js");
  const [, src] = /<link [^>]*><script src="(.*?)" data-comp-asset>/.exec(page) ?? [];
  const response = (await registry.handleAssets(new Request(`http://localhost${src}`)))!;
  expect([response.status, response.headers.get("cache-control")]).toEqual([200, expect.stringContaining("immutable")]);
});

test.each([true, false])("each script to wait at has a URL of its own (runtime: %s)", async (runtime) => {
  const { registry, Card, text } = setUp();
  const Note = registry.define({ name: "note", css: "i {}", template: () => html`<i></i>` });
  const page = await text(() => html`<!doctype html><h1>Orders</h1>${Card()}${Note()}`, { runtime });
  expect(new Set(page.match(/<script src="[^"]*"/g)).size).toBe(runtime ? 3 : 2);
});
