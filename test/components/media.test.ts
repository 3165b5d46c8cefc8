import { html } from "tagalong";
import { expect, test, vi } from "vitest";
import { folderWith, setUp } from "../server/fixtures.js";

function entryWith(media) {
  const { define, entryOf } = setUp();
  define({ name: "card", media });
  return entryOf("card");
}

test("an entry is a URL, a whole tag, attributes or a function of one, alone or in a list", async () => {
  const js = [
    "https://cdn.example/a.js?v=1",
    new URL("https://cdn.example/b.js"),
    "//cdn.example/c.js",
    '<SCRIPT defer type=module src="/d.js?a&amp;b" integrity="sha384-x" nonce="old"></SCRIPT>',
    { src: "/e.js", async: true, defer: false },
    () => "/f.js",
  ];
  expect(await entryWith({ js, css: '<link rel="stylesheet" href="/a.css">' })).toMatchObject({
    js: [
      "https://cdn.example/a.js?v=1",
      "https://cdn.example/b.js",
      "//cdn.example/c.js",
      { src: "/d.js?a&b", defer: "", type: "module", integrity: "sha384-x" },
      { src: "/e.js", async: "" },
      "/f.js",
    ],
    css: ["/a.css"],
  });
});

test("stylesheets may be given by media type, and documents keep every attribute", async () => {
  const { define, track } = setUp();
  const Card = define({
    name: "card",
    media: { css: { print: ["/p.css"], all: "/a.css" }, js: '<script defer src="/a.js"></script>' },
  });
  const page = (await track(html`<body>${Card()}</body>`)).html;
  expect(page).toContain(
    '<link rel="stylesheet" href="/p.css" media="print" data-comp-asset><link rel="stylesheet" href="/a.css" media="all"',
  );
  expect(page).toContain('<script src="/a.js" defer data-comp-asset></script>');
});

test("a function is called once, at definition", async () => {
  const { define, track } = setUp({ dev: true });
  const entry = vi.fn(() => "/a.js");
  const Card = define({ name: "card", media: { js: entry } });
  expect(entry).toHaveBeenCalledOnce();
  await track([Card(), Card.extend({ name: "child" })()]);
  expect(entry).toHaveBeenCalledOnce();
});

test.each([
  [{ js: 1 }, "media.js holds 1"],
  [{ js: [["/a.js"]] }, "media.js holds an array"],
  [{ js: { href: "/a.js" } }, "without src"],
  [{ js: "<script>go()</script>" }, "inline code. The js field is the place for it"],
  [{ css: "<style>p {}</style>" }, "The css field is the place for it"],
  [{ js: '<link href="/a.css">' }, "Give one <script> tag"],
  [{ js: { src: "/a.js", onload: "go()" } }, "the event handler onload"],
  [{ js: "vendor/a.js" }, 'relative path "vendor/a.js"'],
  [{ css: { href: "./a.css" } }, 'new URL("./a.css", import.meta.url)'],
  [{ js: "file:///nowhere/a.js" }, "in media.js, the file /nowhere/a.js does not exist"],
])("%j is refused", (media, message) => {
  expect(() => entryWith(media)).toThrow(/^Component "card": /);
  expect(() => entryWith(media)).toThrow(message);
});

test("a file is served as it is under a hash of its content", async () => {
  const file = folderWith({ "one/my lib.js": "one", "two/my lib.js": "two", "three.mjs": "three" });
  const { define, entryOf, get } = setUp();
  define({
    name: "card",
    media: { js: [file("one/my lib.js"), file("two/my lib.js").href, { src: file("three.mjs"), type: "module" }] },
  });
  const urls = (await entryOf("card")).js!.map((asset) => (typeof asset === "string" ? asset : asset.src));
  expect(urls[0]).toMatch(/^\/components\/files\/\w+\/my_lib\.js$/);
  const responses = await Promise.all(urls.map(async (url) => (await get(url))!));
  expect(await Promise.all(responses.map((response) => response.text()))).toEqual(["one", "two", "three"]);
  expect(responses[2].headers.get("content-type")).toContain("text/javascript");
});

test.each(["media", "css"])(
  "what a stylesheet in %s refers to is served too, however deep, and nothing else changes",
  async (field) => {
    const untouched =
      'a { b: url(/x.png) url("data:,x") url(#id) url(https://a/b); content: "url(no.png)" /* url(no.png) */ }';
    const file = folderWith({
      "css/a.css": `@import "more/b.css"; ${untouched} p { background: image-set("../dot%20a.png" 1x) }`,
      "css/more/b.css": "@font-face { src: URL( ../../f.woff2?v=1#x ) }",
      "dot a.png": Buffer.from([0x89, 0xff]),
      "f.woff2": "font",
    });
    const { define, entryOf, text, get } = setUp();
    define({ name: "card", [field]: field === "css" ? file("css/a.css") : { css: file("css/a.css") } });
    const css = await text((await entryOf("card")).css![0]);
    const [imported, image] = css.match(/\/components\/[^"]*/g)!;
    const font = /"(.*)#x"/.exec(await text(imported))![1];

    expect(css).toContain(untouched);
    expect([...new Uint8Array(await (await get(image))!.arrayBuffer())]).toEqual([0x89, 0xff]);
    expect([(await get(font))!.headers.get("content-type"), await text(font)]).toEqual(["font/woff2", "font"]);
  },
);

test("stylesheets that import each other are refused", () => {
  const file = folderWith({ "a.css": '@import "b.css";', "b.css": "@import url(a.css);" });
  expect(() => entryWith({ css: file("a.css") })).toThrow(/a\.css imports itself/);
});
