import { describe, expect, test } from "vitest";
import { openPage } from "./page.js";

const urls = (document, selector) => [...document.querySelectorAll(selector)].map((tag) => tag.src ?? tag.href);

describe("an inline manifest on a page with a nonce", () => {
  const settings = `nonce="n0nce" data-allow="https://cdn.example /vendor/"`;

  test.each(["/components/code/a.1.js", "https://cdn.example/a.js", "../vendor/a.js"])("may load %s", async (url) => {
    const { announce, document, reports } = await openPage(settings);
    await announce({ js: [url] });
    expect(urls(document, "script[src]")).toEqual([new URL(url, document.URL).href]);
    expect(reports).toEqual([]);
  });

  test("may not load another URL, however it is spelled", async () => {
    const forged = [
      "/uploads/a.js",
      "/components/../uploads/a.js",
      "/components/%2e%2e/uploads/a.js",
      "/components/..%2Fuploads/a.js",
      "/components/..%5cuploads/a.js",
      "/components/..;/uploads/a.js",
      "/components-of-mine/a.js",
      "https://cdn.example.test/a.js",
      "https://cdn.example@other.example/a.js",
      "//other.example/components/a.js",
      "data:text/javascript,0",
    ];
    const { announce, document, reports } = await openPage(settings);
    await announce(...forged.map((url) => ({ js: [url] })));
    expect(urls(document, "script[src],link")).toEqual([]);
    expect(reports.map(({ error }) => error.message)).toEqual(forged.map(() => expect.stringContaining("data-allow")));
  });

  test("cannot slip another URL or a handler in among the attributes", async () => {
    const { announce, document } = await openPage(settings);
    await announce({ js: [{ src: "/vendor/a.js", SRC: "/uploads/a.js", OnLoad: "1" }] });
    expect(urls(document, "script[src]")).toEqual(["https://app.example/vendor/a.js"]);
    expect(document.querySelector("[onload]")).toBeNull();
  });

  test("leaves it to the server to say what a component with another URL needs", async () => {
    const { announce, document, fetched } = await openPage(settings);
    await announce({ name: "chart", js: ["/uploads/a.js"] }, { name: "../../uploads/a?", js: ["/uploads/a.js"] });
    expect(urls(document, "script[src]")).toEqual([]);
    expect(fetched.map((url) => url.replace("https://app.example/components/manifest/", ""))).toEqual([
      "chart.json",
      "..%2F..%2Fuploads%2Fa%3F.json",
    ]);
  });

  test("cannot pass for a version that the page already has", async () => {
    const { announce, document } = await openPage(settings);
    await announce({ name: "a.b", version: "c" });
    await announce({ name: "a", version: "b.c", js: ["/uploads/a.js"] });
    expect(urls(document, "script[src]")).toEqual([]);
  });

  test("cannot steer a batch away from the batch folder", async () => {
    const { announce, document } = await openPage(settings);
    const entry = (name) => ({ name, version: "1", batch: 9, js: [`/components/code/a?/code/${name}.1.js`] });
    await announce(entry("../../uploads/a.js?"), entry("b"));
    expect(urls(document, "script[src]")).toEqual([expect.stringMatching(/^https:..app.example.components\/batch\//)]);
  });
});

test("without a nonce, an inline manifest may load from the page's origin alone", async () => {
  const { announce, document } = await openPage();
  await announce({ js: ["/a.js"] }, { js: ["https://app.example.test/a.js"] });
  expect(urls(document, "script[src]")).toEqual(["https://app.example/a.js"]);
});

test("a manifest is read at any depth and then removed, but only from a script outside data-comp-ignore", async () => {
  const { append, document } = await openPage();
  const manifest = (url) => `data-comp-manifest>[{"js":["${url}"]}]`;
  await append(`<div><p><script ${manifest("/1.js")}</script></p></div><div ${manifest("/2.js")}</div>
    <div data-comp-ignore><script ${manifest("/3.js")}</script></div>`);
  expect(urls(document, "script[src]")).toEqual(["https://app.example/1.js"]);
  expect(document.querySelector("p script")).toBeNull();
});

test.each([
  "[",
  "{}",
  "[null]",
  `[{"js":1}]`,
  `[{"name":"a","requires":1}]`,
  `[{"js":[null]}]`,
  `[{"js":[{}]}]`,
  `[{"js":[{"src":"/a.js","no good":""}]}]`,
])("the damaged manifest %s is reported once, and harms nothing", async (text) => {
  const { append, reports, Components } = await openPage();
  await append(`<script type="application/json" data-comp-manifest>${text}</script>`);
  await Components.settled();
  expect(reports).toHaveLength(1);
});

test("a tag with a URL that does not parse keeps nothing else from being seen", async () => {
  const { append, fetched } = await openPage();
  await append(`<link rel="stylesheet" href="http://["><p data-comp="card"></p>`);
  expect(fetched).toHaveLength(1);
});

test("components that require each other do not hang the page", async () => {
  const { announce, Components, reports } = await openPage();
  await announce({ name: "a", requires: ["b"] }, { name: "b", requires: ["a"] });
  await Components.settled();
  expect(reports).toEqual([]);
});

test("stylesheets stand at the placeholder in one order, whichever came first", async () => {
  const entry = (name, depth, ...css) => ({
    name,
    version: "1",
    depth,
    css: [...css, `/components/code/${name}.1.css`],
  });
  const entries = [
    { css: ["/components/cache/f.css"] },
    entry("a", 10),
    entry("b", 2, "/z.css", "/y.css"),
    entry("c-d", 0),
    entry("c", 0),
  ];
  for (const order of [entries, entries.toReversed()]) {
    const { announce, document } = await openPage();
    document.head.insertAdjacentHTML("beforeend", `<!--components:css--><link rel="stylesheet" href="/mine.css">`);
    for (const one of order) await announce(one);
    const names = urls(document, "link").map((url) => /([\w-]+)[.\d]*\.css/.exec(url)![1]);
    expect(names).toEqual(["z", "y", "c", "c-d", "b", "a", "f", "mine"]);
  }
});

test("data-prefix says where to ask for an unknown component, once for all its roots", async () => {
  const { append, fetched } = await openPage(`data-prefix="/ui"`);
  await append(`<p data-comp="card:1"></p><p data-comp="card:2"></p>`);
  expect(fetched).toEqual(["https://app.example/ui/manifest/card.json"]);
});
