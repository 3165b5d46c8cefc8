import fc from "fast-check";
import { html, raw } from "tagalong";
import { describe, expect, test } from "vitest";
import { nodes, seeded } from "../html/arbitraries.js";
import { callTag, documentTree, everyNode, without } from "../html/tree.js";
import { asForeignString, inlineManifests, setUp } from "./fixtures.js";

/** Shortens each added tag to a word. */
const outline = (html: string) =>
  html
    .replace(/<script type="application\/json" data-comp-manifest>.*?<\/script>/g, "[manifest]")
    .replace(
      /<(?:script|link)[^>]*(?:src|href)="([^"?]*)[^>]*data-comp-asset[^>]*>(?:<\/script>)?/g,
      (_tag, url) =>
        `[${url
          .replace("/components/", "")
          .replace("code/", "")
          .replace(/\.[a-z\d]{8}(?=[.,])/g, "")}]`,
    )
    .replace(/ data-comp="[^"]*"/g, "");

function site(options = {}) {
  const tools = setUp(options);
  const Card = tools.define({ name: "card", template: () => html`<p></p>`, css: "p {}", js: "0" });
  return { ...tools, Card };
}

test.each([
  [
    "<!doctype html><html><head><meta></head><body>|</body></html>",
    "<!doctype html><html><head><meta>[runtime.js][card.css]</head><body><p></p>[card.js][manifest]</body></html>",
  ],
  [
    "<HTML><HEAD></HEAD><BODY>|</BODY></HTML>\r\n<!-- end -->",
    "<HTML><HEAD>[runtime.js][card.css]</HEAD><BODY><p></p>[card.js][manifest]</BODY></HTML>\r\n<!-- end -->",
  ],
  [
    "<head><meta><script></script></head>|",
    "<head><meta>[runtime.js]<script></script>[card.css]</head><p></p>[card.js][manifest]",
  ],
  [
    "<html><head><title>a</title><body>|</html>",
    "<html><head><title>a</title>[runtime.js][card.css]<body><p></p>[card.js][manifest]</html>",
  ],
  ["<!-- a --> <body>|</body>", "<!-- a --> [runtime.js][card.css]<body><p></p>[card.js][manifest]</body>"],
  [
    "\uFEFF<!DOCTYPE html>\n<title>a</title>|",
    "\uFEFF<!DOCTYPE html>\n[runtime.js][card.css]<title>a</title><p></p>[card.js][manifest]",
  ],
  [
    "<head><!-- components:css --><style></style></head>|<!--components:js--><hr>",
    "<head>[card.css]<!--components:css--><style></style>[runtime.js]</head><p></p>[card.js][manifest]<!--components:js--><hr>",
  ],
  [
    "<div>|<!--components:css--></div>",
    "[runtime.js]<div><p></p>[card.css]<!--components:css--></div>[card.js][manifest]",
  ],
  ["<head><title>a</title >&amp;|", "<head><title>a</title >[runtime.js][card.css]&amp;<p></p>[card.js][manifest]"],
  ["<body><script data-comp-asset></script\n>|", "[runtime.js][card.css]<body><p></p>[card.js][manifest]"],
  ["<div>|</div><body></body>", "<div><p></p></div><body></body>[manifest]"],
])("tags go in their places in %j", async (source, expected) => {
  const { Card, track } = site();
  const node = callTag(html, source.split("|"), Card());
  expect(outline((await track(node)).html)).toBe(expected);
  expect(outline((await track(asForeignString(node))).html)).toBe(expected);
});

test("type overrules the guess, also as a function of the HTML and the request", async () => {
  const { Card, track } = site();
  expect(outline((await track(Card(), { type: "document" })).html)).toBe(
    "[runtime.js][card.css]<p></p>[card.js][manifest]",
  );
  const type = (html, request) => (html.startsWith("<body>") && request === "swap" ? "fragment" : "document");
  expect(outline((await track(html`<body>${Card()}</body>`, { type, request: "swap" })).html)).toBe(
    "<body><p></p></body>[manifest]",
  );
});

describe("the runtime's tag", () => {
  test("is not added if the page has one, or is told to have none", async () => {
    const { track } = site();
    const own = `<head></head><body>${"<p></p>".repeat(200)}<script src="/components/runtime.js?x"></script>${"<p></p>".repeat(200)}</body>`;
    expect((await track(raw(own))).html).toBe(own);
    expect((await track("<body></body>", { runtime: false })).html).toBe("<body></body>");
  });

  test("comes from the static prefix, and names the app's", async () => {
    const { Card, track } = site({ prefix: "/app/assets/", staticPrefix: "https://cdn.example/c" });
    const { html: page, dependencies } = await track(html`<body>${Card()}</body>`);
    expect(page).toMatch(/<script src="https:\/\/cdn.example\/c\/runtime.js\?v=\w+" data-prefix="\/app\/assets"/);
    expect(dependencies[0].css![0]).toMatch(/^https:\/\/cdn.example\/c\/code\//);
    expect(dependencies[0].batch).toBeUndefined();
  });
});

test("libraries come first and once, with their attributes and the nonce", async () => {
  const { define, track } = site();
  const media = { js: { src: "/lib.js?a&b", defer: true }, css: "/lib.css" };
  const content = ["b", "a"].map((name) => define({ name, css: "p {}", js: "0", media })());
  const { html: page } = await track(html`<body>${content}</body>`, { nonce: '"><' });
  expect(
    outline(page)
      .match(/\[.*?\]/g)!
      .join(""),
  ).toBe("[runtime.js][/lib.css][a.css][b.css][/lib.js][a.js][b.js][manifest]");
  const tags = everyNode(documentTree(page)).filter((node) => node.attributes && "data-comp-asset" in node.attributes);
  expect(tags.map((tag) => tag.attributes!.nonce)).toEqual(Array(7).fill('"><'));
  expect(tags[4].attributes).toMatchObject({ src: "/lib.js?a&b", defer: "" });
});

test.each([
  [{ "sec-fetch-dest": "empty", "sec-fetch-mode": "cors" }, "n", false],
  [{ "sec-fetch-dest": "empty", "sec-fetch-mode": "cors" }, undefined, true],
  [{ "sec-fetch-dest": "empty", "sec-fetch-mode": "navigate" }, "n", true],
  [{ "sec-fetch-dest": "empty", "sec-purpose": "prefetch" }, "n", true],
  [{ "sec-fetch-dest": "document" }, "n", true],
])("tags are left out only where their nonce would be wrong: %j with the nonce %s", async (headers, nonce, hasTags) => {
  const { Card, track } = site();
  const web = new Request("http://localhost", { headers });
  for (const request of [{ headers }, web, { req: { raw: web } }]) {
    expect(outline((await track(html`<body>${Card()}</body>`, { request, nonce })).html)).toBe(
      hasTags
        ? "[runtime.js][card.css]<body><p></p>[card.js][manifest]</body>"
        : "[runtime.js]<body><p></p>[manifest]</body>",
    );
  }
});

test("a library that the page links itself gets no second tag", async () => {
  const { define, track } = site();
  const Chart = define({ name: "chart", media: { js: "/lib.js?a&b" } });
  const filler = raw("<p></p>".repeat(200));
  const { html: page } = await track(
    html`<body>${filler}<script src="/lib.js?a&amp;b"></script>${Chart()}${filler}</body>`,
  );
  expect(outline(page)).not.toContain("[/lib.js]");
});

test("a document has its manifest inline whatever the transport, since a page cannot read its own headers", async () => {
  const { Card, track } = site();
  const result = await track(html`<body>${Card()}</body>`, { transport: "header" });
  expect(inlineManifests(result.html)).toEqual([result.dependencies]);
});

test("inline puts own code in the page, but for code that would end its tag", async () => {
  const { Card, define, track } = site();
  const Tricky = define({ name: "tricky", js: 'document.write("</script>")' });
  const { html: page, dependencies } = await track(html`<body>${Card()}${Tricky()}</body>`, { inline: true });
  expect(page).toContain(`<style data-comp-asset="${dependencies[0].css![0] as string}">p {}</style>`);
  expect(page).toContain(`<script data-comp-asset="${dependencies[0].js![0] as string}">(self.$tagalong`);
  expect(outline(page)).toContain("[tricky.js]");
});

test("many components share batches, and a stylesheet that cannot keeps its place between them", async () => {
  const { define, track } = site({ limits: { batch: 3 } });
  const content = [..."abcde"].map((name) =>
    define({ name, js: "0", css: name === "c" ? '@import "/x.css"; p {}' : "p {}" })(),
  );
  expect(
    outline((await track(html`<body>${content}</body>`, { runtime: false })).html)
      .match(/\[.*?\]/g)!
      .join(""),
  ).toBe("[batch/a,b.css][c.css][batch/d,e.css][batch/a,b,d.js][batch/e.js][c.js][manifest]");
});

test("tracking any document adds its tags and changes nothing else, whether it is given a node or a string", async () => {
  const { define, track } = setUp();
  const Card = define({ name: "card", template: () => html`<p></p>`, css: "p {}", js: "0", key: () => 1 });
  define({ name: "forged", css: "p {}" });
  const head = fc.subarray([
    "<meta charset=utf-8>",
    "<title></head></title>",
    "\n",
    "<!-- </head> -->",
    "<script>'</head>'</script>",
    "<!--components:css-->",
    "<noscript><link></noscript>",
  ]);
  const shell = fc.record({
    start: fc.constantFrom("<!doctype html>", "<!DOCTYPE html>\r\n<html lang=en>\n", "<!-- a -->\n<HTML>"),
    head: fc
      .tuple(fc.constantFrom(["<head>", "</head>\n"], ["<HEAD>", ""], ["", ""]), head)
      .map(([[open, close], items]) => open + items.join("") + close),
    body: fc.constantFrom("<body>", "<BODY class=a>\n", ""),
    end: fc.constantFrom(
      "</body></html>",
      "<!--components:js-->\n</BODY>\n</HTML>\n",
      "</body></html><!-- </body> -->",
      "</html>",
      "",
    ),
    filler: fc.constantFrom("", "<i></i>".repeat(100)),
  });
  const isAdded = (node) =>
    Object.keys(node.attributes ?? {}).some((name) => /^data-comp-(asset|manifest)$/.test(name));

  await fc.assert(
    fc.asyncProperty(shell, nodes, fc.boolean(), async ({ start, head, body, end, filler }, pieces, withoutMarks) => {
      // Without the look of marks in its text, a node takes the quick path.
      const middle = withoutMarks ? pieces.join("").replaceAll("data-comp", "data-x") : pieces.join("");
      const node = callTag(html, [start + head + body, filler + middle + filler + end], Card());
      const tracked = await track(node);
      expect(await track(asForeignString(node))).toEqual(tracked);

      const tree = documentTree(tracked.html);
      // Tags before a placeholder open a head that the source left implied, and the placeholder is then in it.
      const isPlaceholder = (node) => node.text === "components:css";
      expect(without(tree, (node) => isAdded(node) || isPlaceholder(node))).toEqual(
        without(documentTree(node), isPlaceholder),
      );
      const addedIn = (name) =>
        everyNode(tree)
          .find((node) => node.name === name)!
          .children!.filter(isAdded)
          .map((node) => node.name);
      expect([addedIn("head").sort(), addedIn("body")]).toEqual([
        ["link", "script"],
        ["script", "script"],
      ]);
    }),
    seeded(500),
  );
});

test("a head or a body within a template is not where tags go", async () => {
  const { define, track } = setUp();
  const Card = define({ name: "card", css: "p {}", js: "1", template: () => html`<p></p>` });
  const sample = "<template><html><head></head><body></body></html></template>";
  const tracked = await track(`<!doctype html><head>${sample}</head><body>${sample}${String(Card())}</body>`);
  expect(tracked.html.split(sample)).toHaveLength(3);
});
