import fc from "fast-check";
import { attrs, html, raw, renderToString } from "tagalong";
import { expect, test } from "vitest";
import { nodes, seeded } from "../html/arbitraries.js";
import { callTag, everyNode, fragmentTree, without } from "../html/tree.js";
import { later, numberIds, setUp } from "./fixtures.js";

const css = "p {}";

test("a root carries its token and its variables", () => {
  const Counter = setUp().define({
    name: "counter",
    template: () => html`<button class="counter">3</button>`,
    jsData: () => ({ count: 3 }),
    cssData: () => ({ color: "teal" }),
  });
  expect(numberIds(Counter())).toBe(
    `<button class="counter" data-comp="counter:#1" data-comp-data='{"#1":{"count":3}}' style="--color:teal">3</button>`,
  );
});

test("a component without a script has no id, and one without assets has no mark", () => {
  const { define } = setUp();
  const template = () => html`<p></p>`;
  expect(String(define({ name: "styled", template, css })())).toBe('<p data-comp="styled"></p>');
  expect(String(define({ name: "plain", template })())).toBe("<p></p>");
});

test("later roots join the first, and get CSS variables but no data", () => {
  const Pair = setUp().define({
    name: "pair",
    template: () => html`<dt><b></b></dt> ${[html`<dd></dd>`]}`,
    jsData: () => 1,
    cssData: () => ({ a: 1 }),
  });
  expect(numberIds(Pair())).toBe(
    `<dt data-comp="pair:#1" data-comp-data='{"#1":1}' style="--a:1"><b></b></dt> <dd data-comp="+pair:#1" style="--a:1"></dd>`,
  );
});

test.each([
  ["as a node", (node) => node],
  ["as a string from another engine", (node) => raw(String(node))],
])("components share a root, outermost first and the outer's variables winning, with the inner %s", (_how, embed) => {
  const { define } = setUp();
  const Inner = define({
    name: "inner",
    template: () => html`<p></p>`,
    jsData: () => "i",
    cssData: () => ({ a: "inner", b: "inner" }),
  });
  const Outer = define({
    name: "outer",
    template: () => embed(Inner()),
    jsData: () => "o",
    cssData: () => ({ a: "outer" }),
  });
  const { attributes } = fragmentTree(numberIds(Outer()))[0];
  const [outer, inner] = attributes!["data-comp"].split(" ").map((token) => token.split(":"));
  expect([outer[0], inner[0]]).toEqual(["outer", "inner"]);
  expect(JSON.parse(attributes!["data-comp-data"])).toEqual({ [outer[1]]: "o", [inner[1]]: "i" });
  expect(Object.fromEntries(attributes!.style.split(";").map((item) => item.split(":")))).toEqual({
    "--a": "outer",
    "--b": "inner",
  });
});

test("output with no element gets a template as its root", () => {
  const { define } = setUp();
  expect(String(define({ name: "text", template: () => "hi", css })())).toBe(
    'hi<template data-comp="text"></template>',
  );
  expect(String(define({ name: "bundle", css })())).toBe('<template data-comp="bundle"></template>');
});

test("a root's own style is kept, wherever it comes from", () => {
  const { define } = setUp();
  const styles = [
    html`<p style="top:0">`,
    html`<p STYLE='top:${0};'>`,
    html`<p ${attrs({ style: "top:0" })}>`,
    raw("<p style=top:0>"),
  ];
  styles.forEach((node, index) => {
    const Box = define({ name: `box${index}`, template: () => node, cssData: () => ({ a: 1 }) });
    expect(fragmentTree(Box())[0].attributes).toEqual({ style: "top:0;--a:1", "data-comp": `box${index}` });
  });
});

test("without style attributes, variables go in data-comp-style", () => {
  const Box = setUp({ styleAttribute: false }).define({
    name: "box",
    template: () => html`<p></p>`,
    cssData: () => ({ a: '"b"', c: null }),
  });
  expect(fragmentTree(Box())[0].attributes).toEqual({ "data-comp": "box", "data-comp-style": '{"--a":"\\"b\\""}' });
});

test("roots are marked across async parts", async () => {
  const Slow = setUp().define({
    name: "slow",
    css,
    template: async () => html`${await later(null)}${later(html`<a></a>`)}<b></b>`,
  });
  expect(await renderToString(Slow())).toBe('<a data-comp="slow"></a><b data-comp="+slow"></b>');
});

test("no mark shows where markup is only text", () => {
  const Name = setUp().define({ name: "name", template: () => "Ann", css });
  expect(String(html`<title>${Name()}</title><p title=${Name()}>`)).toBe('<title>Ann</title><p title="Ann">');
});

test("ids do not repeat in a large response", () => {
  const Cell = setUp().define({ name: "cell", template: () => html`<i></i>`, js: "0" });
  const ids = String(html`${Array.from({ length: 100_000 }, () => Cell())}`).match(/(?<=cell:)c[a-z\d]{6}(?=")/g)!;
  expect(new Set(ids).size).toBe(100_000);
});

test("a key gives equal renders equal HTML, and other keys other ids", () => {
  const Row = setUp().define({
    name: "row",
    template: () => html`<tr></tr>`,
    js: "0",
    key: ({ id }: { id: string }) => id,
  });
  expect(String(Row({ id: "Ä b" }))).toBe(String(Row({ id: "Ä b" })));
  expect(String(Row({ id: "Ä b" }))).toMatch(/"row:[a-z\d]+"/);
  expect(String(Row({ id: "1" }))).not.toBe(String(Row({ id: "2" })));
  expect(() => String(Row({} as any))).toThrow('Component "row": key returned undefined');
});

test.each([
  ["a template's text", (pieces: string[]) => callTag(html, [pieces.join("")])],
  ["raw HTML", (pieces: string[]) => raw(pieces.join(""))],
  [
    "values at the top level",
    (pieces: string[]) => pieces.map((piece, index) => (index % 2 ? raw(piece) : callTag(html, [piece]))),
  ],
  [
    "raw pieces around nodes",
    (pieces: string[]) => raw(pieces.map((piece, index) => (index % 2 ? raw(piece) : piece))),
  ],
])("marking %s changes nothing else, and reaches every top-level element and no other", (_what, build) => {
  const Box = setUp().define({
    name: "box",
    template: ({ pieces }: { pieces: string[] }) => build(pieces),
    jsData: () => 1,
    cssData: () => ({ v: 1 }),
  });
  const ownStyle = (tree) =>
    JSON.parse(
      JSON.stringify(tree)
        .replace(/;?--v:1/g, "")
        .replace(/top:0;/g, "top:0")
        .replace(/,"style":""|"style":"",?/g, ""),
    );
  fc.assert(
    fc.property(nodes, (pieces) => {
      const plain = fragmentTree(pieces.join(""));
      const marked = fragmentTree(Box({ pieces }));
      const roots = marked.filter((node) => node.attributes);
      const hasElement = plain.some((node) => node.attributes);

      expect(everyNode(marked).filter((node) => node.attributes?.["data-comp"])).toEqual(roots);
      expect(roots.map((root) => root.attributes!["data-comp"].startsWith("+"))).toEqual(
        roots.map((_root, index) => index > 0),
      );
      expect(roots.every((root) => root.attributes!.style.endsWith("--v:1"))).toBe(true);
      const unmarked = without(
        marked,
        (node) => !hasElement && node.name === "template",
        (name) => /^data-comp(-data)?$/.test(name),
      );
      expect(ownStyle(unmarked)).toEqual(ownStyle(plain));
    }),
    seeded(),
  );
});
