import { writeFileSync } from "node:fs";
import { sassPlugin } from "esbuild-sass-plugin";
import { html } from "tagalong";
import { expect, test } from "vitest";
import { folderWith, setUp } from "./fixtures.js";

const template = () => html`<p></p>`;

/** Shortens what every scoped stylesheet repeats. */
const brief = (css: string) =>
  css
    .replace(/\n.*\{ --comp: 0 \}\n$/, "")
    .replace(/@scope \(\[data-comp.*\) \{\n/g, "SCOPE{")
    .replace(/:is\(\[data-comp-scope.*?\]\)/g, "ROOT")
    .replaceAll(":where(:scope, *)", "%")
    .replace(/\s*([{};,])\s*/g, "$1")
    .trim();

async function cssOf(site: ReturnType<typeof setUp>, name = "card") {
  return site.text((await site.entryOf(name)).css!.at(-1));
}

async function scope(css: string | URL) {
  const site = setUp();
  site.define({ name: "card", scoped: true, template, css });
  return brief(await cssOf(site));
}

test.each([
  [".a, .b > c ~ d{x:y}", "SCOPE{.a%,.b > c ~ d%{x:y;}}"],
  [
    ".a::before:hover, a:AFTER, .a ::marker, ::part(x){}",
    "SCOPE{.a%::before:hover,a%:AFTER,.a %::marker,%::part(x){}}",
  ],
  [
    '[a="b, c::d"]:is(e, f):not(g h), .md\\:w-1\\/2, .\\31 0 /* , */ {}',
    'SCOPE{[a="b,c::d"]:is(e,f):not(g h)%,.md\\:w-1\\/2%,.\\31 0%{}}',
  ],
  [".a{x:y; b:hover{x:y} > c{} .d &{} --v:{a:b}}", "SCOPE{.a%{x:y;b:hover{x:y;}> c{}.d &{}--v:{a:b};}}"],
  [":scope > a, .body, a[html], .root{}", "SCOPE{ROOT > a%,.body%,a[html]%,.root%{}}"],
  ["@media print{.a{}} @unknown x{.a{}}", "SCOPE{@media print{.a%{}}@unknown x{.a{}}}"],
  ["&:hover{& a{}} > b{}", "SCOPE{:where(ROOT):hover%{& a{}}:where(ROOT) > b%{}}"],
  ["@scope (.a) to (.b){c{}}", "SCOPE{@scope (.a%) to (.b){c{}}}"],
  ["@scope (:scope){:scope, &, :global(.a) b{}}", "SCOPE{@scope (ROOT%){:scope,&,:is(.a) b{}}}"],
  [".a{x:y; b{x:y} body:has(&){x:z; c{}}}", ".a{body:has(&){x:z;}}SCOPE{.a%{x:y;b{x:y;}body:has(&){x:z;c{}}}}"],
  [
    ":root, html.dark, BODY::before, :where(html), ::view-transition-old(a){}",
    ":root,html.dark,BODY::before,:where(html),::view-transition-old(a){}",
  ],
  [":root, .theme{x:y}", ":root{x:y;}SCOPE{:root%,.theme%{x:y;}}"],
  ["body .a, :is(body, .a){}", "SCOPE{body .a%,:is(body,.a)%{}}"],
  ["body{x:y; &.dark{x:z} .a{}}", "body{x:y;&.dark{x:z;}}SCOPE{body%{x:y;&.dark{x:z;}.a{}}}"],
  [":global(.a > b):hover, .c{.d{}}", ":is(.a > b):hover{.d{}}SCOPE{.c%{.d{}}}"],
  [":global(.dark, .dim) .a{:global(.wide) &{}}", "SCOPE{:is(.dark,.dim) .a%{:is(.wide) &{}}}"],
  [":global(a::before, b){}", "a::before,b{}"],
  ["@layer a, b; @font-face{x:y} @property --a{x:y}", "@layer a,b;@font-face{x:y;}@property --a{x:y;}"],
  ["@layer a{.a{}} @layer b{.b{} :root{}}", "SCOPE{@layer a{.a%{}}}@layer b{SCOPE{.b%{}}:root{}}"],
  ['@charset "latin1"; /*! MIT */ .a{};', "SCOPE{/*! MIT */ .a%{}}"],
  [
    "@keyframes a{to{x:y}} .a{animation:a 1s, b; content:'a'; grid-area:a}",
    "@keyframes a--card{to{x:y;}}SCOPE{.a%{animation:a--card 1s,b;content:'a';grid-area:a;}}",
  ],
  [
    '@-webkit-keyframes "a"{} b{ANIMATION-NAME:"a", A, var(--b, a)}',
    '@-webkit-keyframes "a--card"{}SCOPE{b%{ANIMATION-NAME:"a--card",A,var(--b,a--card);}}',
  ],
  [
    "@keyframes reverse{} @keyframes end{} b{animation:x reverse steps(2, end), normal reverse}",
    "@keyframes reverse--card{}@keyframes end--card{}SCOPE{b%{animation:x reverse steps(2,end),normal reverse--card;}}",
  ],
  [
    "@keyframes a{} @keyframes :global(b){} c{--name:a; animation:a, b}",
    "@keyframes a{}@keyframes b{}SCOPE{c%{--name:a;animation:a,b;}}",
  ],
])("%s", async (css, expected) => {
  expect(await scope(css)).toBe(expected);
});

test.each([
  [".a {}\n}\n.b { x: y }", 2, "closes nothing"],
  [".a {}\n.b { x: y", 2, "bracket is not closed"],
  [".a {\n x: calc(1 }\n.b {}", 2, "bracket is not closed"],
  [".a {\n x: y) }", 2, "closes nothing"],
  [".a {}\n\n/* note", 3, "comment does not end"],
  ['.a {\r\n content: "a\r\n}', 2, "string does not end"],
  [".a {\n x: url(a b) }", 2, "url does not end"],
  [".a {\n color red }", 2, "neither a rule nor a declaration"],
  [".a {\n color: red\n .b {} }", 2, 'missing ";"'],
  ["\n// note\n.a {}", 2, "// comment"],
  ["\ncolor: red;", 2, "outside any rule"],
  ["\n{ x: y }", 2, "no selector"],
  ["\n.a, {}", 2, "is empty"],
  ["\n.a > {}", 2, "combinator"],
  ["\n.a :global(.b) {}", 2, "around the whole selector"],
  ["\n:global .b {}", 2, "around the whole selector"],
  [".a {\n :global(.b) {} }", 2, "around the whole selector"],
  ["@scope (.a) {\n :global(.b) {} }", 2, "around the whole selector"],
])("%j is refused at line %i, and defines nothing", (css, line, message) => {
  const { define, registry } = setUp();
  expect(() => define({ name: "card", scoped: true, template, css })).toThrow(
    new RegExp(`^Component "card": in css, line ${line}, column \\d+ of its text cannot be scoped: .*${message}`),
  );
  expect(registry.has("card")).toBe(false);
});

test("imports are scoped and share their keyframes, while the same file as a library is not", async () => {
  const file = folderWith({
    "card.css": '@import "parts/a.css" layer(a);\n@import "https://example.com/font.css";\n.c { animation: fade }',
    "parts/a.css": "@keyframes fade {} .a { background: url(dot.png) }",
    "parts/dot.png": "dot",
  });
  const site = setUp();
  site.define({
    name: "card",
    scoped: true,
    template,
    css: file("card.css"),
    media: { css: file("parts/a.css"), folder: file("parts/") },
  });
  const css = brief(await cssOf(site));
  expect(css).toMatch(/^@import "[^"]*" layer\(a\);@import "https:[^"]*";SCOPE\{.c%\{animation: fade--card;\}\}$/);
  const imported = brief(await site.text(css.split('"')[1]));
  expect(imported).toMatch(/^@keyframes fade--card\{\}SCOPE\{.a%\{background: url/);
  expect(await site.text(imported.split('"')[1])).toBe("dot");
  expect(await site.text((await site.entryOf("card")).css![0])).toBe(
    "@keyframes fade {} .a { background: url(dot.png) }",
  );
});

test("a fault in an import names that file", () => {
  const file = folderWith({ "card.css": '@import "a.css";', "a.css": '@charset "utf-8";\n.a {}\n}' });
  expect(() => setUp().define({ name: "card", scoped: true, template, css: file("card.css") })).toThrow(
    /line 3, column 1 of .*a\.css/,
  );
});

test("a registry's default skips bundles and those that say otherwise, and may be set after they are defined", async () => {
  const site = setUp();
  const css = "p{}";
  const Theme = site.define({ name: "theme", css });
  Theme.extend({ name: "card", template });
  site.define({ name: "plain", css, template, scoped: false }).extend({ name: "child" });
  const all = () =>
    Promise.all(["theme", "card", "plain", "child"].map(async (name) => brief(await cssOf(site, name))));
  expect(await all()).toEqual([css, css, css, css]);
  site.registry.configure({ scoped: true });
  expect(await all()).toEqual([css, "SCOPE{p%{}}", css, css]);
});

test("a child inherits scoped, and its parent's CSS under its own name", async () => {
  const site = setUp();
  const Child = site.define({ name: "card", scoped: true, template, css: "p {}" }).extend({ name: "child" });
  expect(String(Child())).toBe('<p data-comp="child" data-comp-scope="child"></p>');
  expect(await cssOf(site, "child")).toBe((await cssOf(site)).replaceAll('"card"', '"child"'));
});

test("Sass is scoped once it is compiled, and is refused without its plugin", async () => {
  const css = folderWith({ "card.scss": "$a: red; .a { &-b { color: $a } }" })("card.scss");
  const [compiling, lacking] = [setUp({ bundler: { plugins: [sassPlugin()] } }), setUp()];
  for (const site of [compiling, lacking]) site.define({ name: "card", scoped: true, template, css });
  expect(brief(await cssOf(compiling))).toBe("SCOPE{.a-b%{color:red;}}");
  await expect(cssOf(lacking)).rejects.toThrow(/line 1, column 1 of .*card\.scss/);
});

test("under dev an edit is scoped afresh, and one that breaks the file fails the response", async () => {
  const file = folderWith({ "card.css": ".a {}" })("card.css");
  const site = setUp({ dev: true });
  const Card = site.define({ name: "card", scoped: true, template, css: file });
  writeFileSync(file, ".b {}");
  expect(brief(await cssOf(site))).toBe("SCOPE{.b%{}}");
  writeFileSync(file, ".b {}}");
  await expect(site.track(Card())).rejects.toThrow(/line 1, column 6 of .*card\.css/);
});
