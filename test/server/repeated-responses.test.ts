import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { Hono } from "hono";
import { html, raw } from "tagalong";
import { middleware } from "tagalong/hono";
import { expect, test } from "vitest";
import { seeded } from "../html/arbitraries.js";
import { folderWith, setUp } from "./fixtures.js";

// What is added to a response is kept for the next with the same components. These tests change one thing between two.

function site(options = {}) {
  const app = setUp(options);
  const cards = ["a", "b", "c", "d", "e"].map((name) =>
    app.define({
      name,
      key: () => 1,
      template: () => html`<p></p>`,
      css: `.${name} {}`,
      js: `${name}()`,
      media: name === "e" ? { js: ["/library.js", { src: "/module.js", type: "module" }] } : {},
    }),
  );
  const page = (head = "", count = 5) =>
    html`<head>${raw(head)}</head><body>${cards.slice(0, count).map((card) => card())}</body>`;
  return { ...app, page };
}

test("a response is what a new registry would give, whatever came before it", async () => {
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const fields = {
    type: maybe("fragment"),
    transport: maybe("inline", "header"),
    headerBudget: maybe(150),
    include: maybe("all"),
    inline: maybe(true),
    runtime: maybe(false),
    nonce: maybe("one", '$&"<two>'),
    request: maybe({ headers: { "hx-request": "true" } }, { headers: { "sec-fetch-dest": "empty" } }),
    head: maybe('<script src="/library.js"></script>', '<script src="/components/runtime.js"></script>'),
    count: maybe(0, 2),
  };
  const respond = (app, { head, count, ...options }: Record<string, unknown>) =>
    app.track(app.page(head, count), options);
  const used = site();
  await fc.assert(
    fc.asyncProperty(fc.record(fields), async (given) => {
      // Nothing is kept under dev.
      expect(await respond(used, given)).toEqual(await respond(site({ dev: true }), given));
    }),
    seeded(400),
  );
});

test.each([{ prefix: "/other" }, { staticPrefix: "/static" }, { batch: false }, { prefetch: true }, { scoped: true }])(
  "a response follows configure(%j), with components or without",
  async (options) => {
    const [app, fresh] = [site(), site(options)];
    const both = ({ track, page }) => Promise.all([track(page()), track(page("", 0))]);
    const before = await both(app);
    app.registry.configure(options);
    expect(await both(app)).toEqual(await both(fresh));
    expect(await both(app)).not.toEqual(before);
  },
);

test("a response follows a component that is defined, removed and defined anew", async () => {
  const { define, registry, track, text } = setUp();
  const css = async () => {
    const href = /href="(.*?)"/.exec((await track('<body><p data-comp="card"></p></body>')).html)?.[1];
    return href && text(href);
  };
  expect(await css()).toBeUndefined();
  define({ name: "card", css: ".first {}" });
  expect(await css()).toContain(".first");
  registry.unregister("card");
  expect(await css()).toBeUndefined();
  define({ name: "card", css: ".second {}" });
  expect(await css()).toContain(".second");
});

test("under dev, a response follows an edit", async () => {
  const file = folderWith({ "card.css": ".first {}" })("card.css");
  const { define, track, text } = setUp({ dev: true });
  const Card = define({ name: "card", css: file });
  const css = async () => text(/href="(.*?)"/.exec((await track(html`<body>${Card()}</body>`)).html)![1]);
  expect(await css()).toContain(".first");
  writeFileSync(file, ".the-second {}");
  expect(await css()).toContain(".the-second");
});

test("responses before, while and after a client is bundled all list it, and others do not wait", async () => {
  const { define, track } = setUp();
  const client = folderWith({ "client.js": "export default () => {}" })("client.js");
  const [Plain, Chart] = [define({ name: "plain", css: "p {}" }), define({ name: "chart", client, key: () => 1 })];
  const plain = await track(Plain());
  const results = [
    ...(await Promise.all([track(Chart()), track(Chart())])),
    await track(Chart()),
    await track(Chart()),
  ];
  for (const { html, headers, dependencies } of results) {
    expect(html).toContain(`"client":"${dependencies[0].client}"`);
    expect(headers).toEqual(results[0].headers);
  }
  expect(await track(Plain())).toEqual(plain);
});

test("behind an adapter, a response follows its own policy and its request's headers", async () => {
  const { registry, page } = site();
  const app = new Hono().use(middleware({ registry, runtime: false })).get("/", (c) => {
    c.header("content-security-policy", c.req.header("policy"));
    return c.html(String(page()));
  });
  const scripts = async (headers = {}) =>
    (await (await app.request("/", { headers })).text()).split("<script src").length - 1;
  expect(await scripts()).toBe(3);
  expect(await scripts({ policy: "script-src 'none'" })).toBe(0);
  expect(await scripts({ "hx-request": "true" })).toBe(1);
  expect(await scripts()).toBe(3);
});
