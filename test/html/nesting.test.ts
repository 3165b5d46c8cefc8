import fc from "fast-check";
import { defaultTreeAdapter, html as spec, parseFragment } from "parse5";
import { html, json, raw, renderToString, streamDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { Scanner } from "../../packages/server/html/scanner.js";
import { later, setUp } from "../server/fixtures.js";
import { seeded } from "./arbitraries.js";
import { callTag, everyNode, fragmentTree } from "./tree.js";

const Box = setUp().define({ name: "box", css: "p {}", template: ({ content }: any) => content });

const descendants = (node) =>
  (node.content ?? node).childNodes.filter((child) => child.tagName).flatMap((child) => [child, ...descendants(child)]);
const isMarked = (element) => element.attrs.some(({ name }) => name === "data-comp");

/** Checks that the marked elements are those that parse5 puts at the top level of a `context`, and counts them. */
function countRoots(markup: string, context = "template") {
  const namespace = { svg: spec.NS.SVG, math: spec.NS.MATHML }[context] ?? spec.NS.HTML;
  const [count] = [callTag(html, [markup]), raw(markup)].map((content) => {
    const parent = defaultTreeAdapter.createElement(context, namespace, []);
    const fragment = parseFragment(parent, String(Box({ content })), { sourceCodeLocationInfo: true });
    const offsets = (elements) => elements.map((element) => element.sourceCodeLocation?.startOffset).sort();
    const top = fragment.childNodes.filter((node: any) => node.tagName && node.sourceCodeLocation);
    expect(offsets(descendants(fragment).filter(isMarked))).toEqual(offsets(top));
    return top.length;
  });
  return count;
}

describe("roots are the elements that a browser puts at the top level", () => {
  test.each([
    ['<circle r="1"/><circle r="2"/>', 2, "svg"],
    ["<title>a</title><g><title>b</title><path/></g><a><rect/></a><clipPath/>", 4, "svg"],
    ["<foreignObject><p>a<br></p></foreignObject><text>b</text>", 2, "svg"],
    ["<mspace/><mi>x</mi>", 2, "math"],
    ["<li><p>a<li><p>b", 2, "ul"],
    ["<li><ul><li>a<li>b</ul><li>c", 2, "ul"],
    ["<dt><span>a<dd><div>b<dt>c", 3, "dl"],
    ["<thead><tr><th>a<tbody><tr><td>b", 2, "table"],
    ["<caption>a<colgroup><col><tbody><td>b<tfoot>", 4, "table"],
    ["<tr><td><p>a<table><tr><td>b</table><tr><td>c", 2, "tbody"],
    ["<optgroup><option>a<optgroup><option>b<hr><option>c", 4, "select"],
    ["<p>a<dialog>b</dialog>", 2],
    ["<p>a<button><div>b</div></button>", 1],
    ["<button><output>1</output></button>", 1],
    ["<button><input><select></select></button>", 1],
    ["<select><button>a</button><option>b</select>", 1],
    ["<div/><div/>", 1],
    ["<span><div></span><i></i>", 1],
    ["<h1>a</h2><h3>b<h4>c", 3],
    ["<form><form></form><input></form>", 2],
    ["<form><div></form><p></p></div><p>", 2],
    ["<table><div>a</div><tr><td><div>b</div></table>", 2],
    ["<svg><p>a", 2],
    ["<math><mi><mglyph/></mi><annotation-xml><svg><desc><p></p></desc></svg></annotation-xml></math><hr>", 2],
    ["<svg><style><a></style></svg><svg/><hr>", 3],
    ["<p><noscript><div></div></noscript></p>", 1],
    ['<script><!-- "<script></script><p>" --></script><hr>', 2],
    ['<i></i a=">"<p>><![CDATA[><hr>]]>', 2],
  ] as [string, number, string?][])("%s has %i", (markup, count, context) => {
    expect(countRoots(markup, context)).toBe(count);
  });

  test("also where an end tag moves one there", () => {
    const tree = fragmentTree(Box({ content: html`<b><p>a</b></p><hr>` }));
    expect(tree.map(({ name, attributes }) => `${name} ${attributes!["data-comp"]}`)).toEqual([
      "b box",
      "p +box",
      "hr +box",
    ]);
  });

  const list = (item) => fc.array(item, { maxLength: 3 }).map((items) => items.join(""));
  const element = (names: string, content: fc.Arbitrary<string>, mayOmitEnd = false) =>
    fc
      .tuple(fc.constantFrom(...names.split(" ")), content, mayOmitEnd ? fc.boolean() : fc.constant(false))
      .map(([name, inner, omits]) => `<${name}>${inner}${omits ? "" : `</${name}>`}`);
  const depth = { maxDepth: 4, depthIdentifier: fc.createDepthIdentifier() };
  const kinds = fc.letrec<Record<string, string>>((tie) => ({
    template: fc.oneof(
      depth,
      tie("phrase"),
      element("p h1", list(tie("phrase")), true),
      element("div dialog details section form x-y blockquote", list(tie("template")), true),
      element("template", list(tie("template"))),
      element("ul ol", list(tie("ul"))),
      element("dl", list(tie("dl"))),
      element("table", list(tie("table"))),
    ),
    phrase: fc.oneof(
      depth,
      fc.constantFrom("a", "<br>", "<input>", "<textarea><p></textarea>", "<math><mi>x</mi><mspace/></math>"),
      element("span label output button object", list(tie("phrase"))),
      element("ruby", list(element("rt rp", fc.constant("a"), true))),
      element("select", list(tie("select"))),
      element("svg", list(tie("svg"))),
    ),
    ul: element("li", list(tie("template")), true),
    dl: element("dt dd", list(tie("template")), true),
    table: fc.oneof(
      element("caption", list(tie("phrase")), true),
      element("colgroup", list(fc.constant("<col>")), true),
      element("thead tbody tfoot", list(tie("tbody")), true),
    ),
    tbody: element("tr", list(tie("tr")), true),
    tr: element("td th", list(tie("template")), true),
    select: fc.oneof(
      element("option", fc.constant("a"), true),
      element("optgroup", list(element("option", fc.constant("a"), true)), true),
    ),
    svg: fc.oneof(
      depth,
      fc.constantFrom("<circle/>", "<path d=M0 />", "<title>a</title>", "<linearGradient><stop/></linearGradient>"),
      element("g defs", list(tie("svg"))),
      element("foreignObject", element("span", fc.constant("<br>"))),
    ),
  }));

  test.each(["template", "ul", "dl", "table", "tbody", "tr", "select", "svg"])(
    "with end tags left out at random, within a %s",
    (context) => {
      let most = 0;
      const pieces = fc.array(kinds[context], { minLength: 1, maxLength: 4 }).map((items) => items.join(""));
      fc.assert(
        fc.property(pieces, (markup) => {
          if (markup.includes("<")) most = Math.max(most, countRoots(markup, context));
        }),
        seeded(300),
      );
      expect(most).toBeGreaterThan(3);
    },
  );
});

test("any broken markup, cut anywhere, has the tags, attributes and comments that parse5 finds", () => {
  const scraps = [
    ..."< > </ /> / <i </i <br <!-- --> --!> - <! <? <![CDATA[ ]]> = \" ' a B &amp; &amp &lt".split(" "),
    ..."script style textarea title xmp iframe".split(" ").flatMap((name) => [`<${name}>`, `</${name}>`, `</${name}`]),
    ...[" ", " ", "\n", "<script><!--", "<SCRIPT ", "<x-y "],
  ];
  const soup = fc.array(fc.constantFrom(...scraps), { maxLength: 20, size: "max" }).map((list) => list.join(""));
  const tokensIn = (node) =>
    (node.childNodes ?? []).flatMap((child) => {
      const start = child.sourceCodeLocation?.startOffset;
      if (child.nodeName === "#comment") return [[start, "comment"]];
      const attributes = child.attrs?.map(({ name, value }) => [name, value]);
      return child.tagName ? [[start, child.tagName, attributes], ...tokensIn(child)] : [];
    });
  fc.assert(
    fc.property(soup, fc.integer({ min: 1, max: 30 }), (text, size) => {
      // This ends any comment or section, which the scanner would otherwise go on waiting for.
      const markup = `${text}-->`;
      const tokens: unknown[] = [];
      const scanner = new Scanner({
        comment: (_text, { start }) => tokens.push([start, "comment"]),
        cdata: ({ start }) => tokens.push([start, "comment"]),
        startTag({ start, name, attributes }) {
          const firsts = attributes.filter((one) => attributes.find((other) => other.name === one.name) === one);
          tokens.push([start, name, firsts.map(({ name, value }) => [name, value])]);
        },
      });
      for (let at = 0; at < markup.length; at += size) scanner.write(markup.slice(at, at + size));
      // Browsers drop "</>" where the scanner reports a comment, and copy formatting elements that are left open.
      const found = tokens.filter(([start]: any) => !markup.startsWith("</>", start));
      const expected = tokensIn(parseFragment(markup, { sourceCodeLocationInfo: true }));
      expect(found).toEqual([...new Map(expected.map((token) => [token[0], token])).values()]);
    }),
    seeded(5000),
  );
});

test("a value in a script is refused after an end tag that does not end the script", () => {
  const script = (value) => html`<script><!-- document.write("<script>a()</script>"); v = ${value}; --></script>`;
  expect(() => String(script("evil()"))).toThrow(/cannot stand in <script>/);
  expect(String(script(json("a")))).toContain('v = "a";');
  expect(String(html`<script><!-- a() </script>${"<"}<script><!--><script></script>${"<"}`)).toMatch(/&lt;.*&lt;$/);
  expect(() => String(html`<svg><script><g>${"evil()"}</g></script></svg>`)).toThrow(/cannot stand in <script>/);
});

describe.each(["pre", "textarea", "listing"])("a value at the start of a %s", (name) => {
  const textOf = (markup) =>
    everyNode(fragmentTree(markup))
      .map(({ text = "" }) => text)
      .join("");

  test("keeps its first newline, in whatever form it comes", async () => {
    const Lines = setUp().define({ name: "lines", template: () => "\na" });
    const forms = [["\na"], ["\r\na"], [[null, "\na"]], ["", "\na"], [html`${"\na"}`], [raw("\na")], [later("\na")]];
    for (const values of [...forms, [Lines()]]) {
      const node = callTag(html, [`<${name} id=x>`, ...values.slice(1).map(() => ""), `</${name}>`], ...values);
      expect(textOf(await renderToString(Box({ content: node })))).toBe("\na");
    }
  });

  test("keeps it in a stream, and all along a long list", async () => {
    const around = (value) => callTag(html, [`<${name}>`, `</${name}>`], value);
    const stream = streamDependencies(() => [around(later("\na")), around([later(""), later("\nb"), later("\nc")])]);
    expect(textOf(await new Response(stream).text())).toBe("\na\nb\nc");
    const lines = Array(5000).fill("\na");
    expect(textOf(html`${[around(lines), lines.map(around)]}`)).toBe("\na".repeat(10_000));
  });

  test("gains none", async () => {
    const around = (value, gap = "") => callTag(html, [`<${name}>${gap}`, `</${name}>`], value);
    for (const value of ["a", html`${"a"}`, raw("a"), ["a"], new Set("a")])
      expect(String(around(value))).toBe(`<${name}>a</${name}>`);
    expect(await renderToString(around(later("a")))).toBe(`<${name}>a</${name}>`);
    expect(textOf(around("\na", "\n"))).toBe("\na");
  });
});
