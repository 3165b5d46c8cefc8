import fc from "fast-check";
import { parse, serialize } from "parse5";
import { createRegistry, html, raw, streamDependencies } from "tagalong";
import { describe, expect, test, vi } from "vitest";
import { seeded } from "../html/arbitraries.js";

vi.setConfig({ testTimeout: 120_000 });
fc.configureGlobal(seeded());

function setUp(options = {}) {
  const registry = createRegistry({ logger: {}, ...options });
  const define = (name, more) => registry.define({ name, template: ({ markup }: any) => raw(markup), ...more });
  const components = [
    define("plain", { css: "b {}" }),
    define("scripted", { css: "i {}", instanceJs: "1", key: () => 1, media: { js: "/lib.js?a&b", css: "/lib.css" } }),
    define("needy", { css: "u {}", requires: ["plain"] }),
    define("cached", { css: "s {}", variables: "cached", cssData: ({ markup }) => ({ size: markup.length }) }),
  ];
  /** Each promise makes the stream send what it has. */
  function stream(text: string, cuts: number[] = []) {
    const ends = [...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b), text.length];
    const chunks = ends.map((end, index) => text.slice(ends[index - 1] ?? 0, end));
    const render = () => chunks.map((chunk) => Promise.resolve(raw(chunk)));
    return new Response(streamDependencies(render, { registry })).text();
  }
  return { components, stream };
}

const TEXT = ["text ", "é😀", "a &amp; b &notit; &", "1 < 2 ", "\n", '<!-- <p data-comp="needy"> -->', "<br>"];
const RAW_TEXT = ["script", "style", "textarea"].map((name) => `<${name}>1 < 2 <b data-comp="needy"></${name}>`);
const STARTS = [
  "",
  "<!doctype html>",
  "<!-- a --> <!DOCTYPE html><html lang=en><head><title>a < b</title><script src=/app.js></script></head><body>",
  "<html><meta charset=utf-8><!--components:css--><link rel=stylesheet href=/lib.css>\n",
];

function pages(components) {
  const maybeRoot = (markup: string) =>
    fc.constantFrom(markup, ...components.map((Component) => String(Component({ markup }))));
  const within = (before: string, inner: fc.Arbitrary<string>, after: string) =>
    fc.array(inner, { maxLength: 3 }).chain((items) => maybeRoot(before + items.join("") + after));
  const leaf = fc.constantFrom(...TEXT, ...RAW_TEXT);
  const { flow } = fc.letrec<{ flow: string }>((tie) => ({
    flow: fc.oneof(
      { maxDepth: 3 },
      leaf,
      maybeRoot('<img alt="a > b">'),
      within("<div>", tie("flow"), "</div >"),
      within("<pre>\n", leaf, "</pre>"),
      within("<ul>", within("<li>", tie("flow"), "</li>"), "</ul>"),
      within("<table><tbody>", within("<tr>", within("<td>", tie("flow"), "</td>"), "</tr>"), "</tbody></table>"),
      within("<table><colgroup class=a>", maybeRoot("<col>"), "</colgroup></table>"),
      within("<table><colgroup><col><tbody>", maybeRoot("<tr><td>a</td></tr>"), "</table>"),
      within(
        "<svg>",
        fc.oneof(maybeRoot("<circle r='1'/>"), within("<g>", maybeRoot("<text>a</text>"), "</g>")),
        "</svg>",
      ),
      maybeRoot("<svg/>"),
      within("<math>", maybeRoot("<mi>x</mi>"), "</math>"),
      within("<select>", maybeRoot("<option>a</option>"), "</select>"),
      within("<template>", tie("flow"), "</template>"),
    ),
  }));
  return fc
    .tuple(fc.constantFrom(...STARTS), fc.array(flow, { maxLength: 4 }), fc.constantFrom("", "</body></html>\n"))
    .map(([start, body, end]) => start + body.join("") + end);
}

const cuts = fc.array(fc.nat(5000), { maxLength: 40, size: "max" });
const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value;
const isAdded = (node) => (attribute(node, "data-comp-asset") ?? attribute(node, "data-comp-manifest")) !== undefined;

/** In document order, and not what is in a template. */
function* walk(node) {
  yield node;
  for (const child of node.childNodes ?? []) yield* walk(child);
}

function withoutAdditions(node) {
  if (node.content) withoutAdditions(node.content);
  node.childNodes &&= node.childNodes.filter((child) => !isAdded(child)).map(withoutAdditions);
  return node;
}

const failingStore = {
  local: true,
  get: () => Promise.reject(Error("down")),
  set: () => Promise.reject(Error("down")),
};

describe.each([
  ["a working store", {}],
  ["a failing store", { store: failingStore }],
])("with %s", (_, options) => {
  const { components, stream } = setUp(options);

  test("the result does not depend on where chunks are cut", () =>
    fc.assert(
      fc.asyncProperty(pages(components), cuts, async (page, at) => {
        expect(await stream(page, at)).toBe(await stream(page));
      }),
    ));

  test("nor does it for broken markup, cut at every character", () => {
    const scraps = [...TEXT, ...STARTS, ...`< </ > " ' <!-- --> <![CDATA[ ]]> <? &lt &#32; &#x4`.split(" ")];
    for (const name of "svg select colgroup script title template head body p".split(" "))
      scraps.push(`<${name}>`, `</${name}>`);
    scraps.push("<script data-comp-manifest>", "[]", "<link data-comp-asset>", "<script data-comp-asset>");
    scraps.push(...components.map((Component) => String(Component({ markup: "<b></b>" }))));
    return fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...scraps), { maxLength: 12 }), async (parts) => {
        const page = parts.join("");
        expect(await stream(page, [...Array(page.length).keys()])).toBe(await stream(page));
      }),
    );
  });

  test("tracking a second time changes nothing", () =>
    fc.assert(
      fc.asyncProperty(pages(components), cuts, async (page, at) => {
        const once = await stream(page);
        expect(await stream(once, at)).toBe(once);
      }),
    ));
});

describe("as parse5 reads the result", () => {
  const { components, stream } = setUp();

  test("the page's own tree is as it was", () =>
    fc.assert(
      fc.asyncProperty(pages(components), cuts, async (page, at) => {
        expect(serialize(withoutAdditions(parse(await stream(page, at))))).toBe(serialize(parse(page)));
      }),
    ));

  test("in a document, each root in the body comes after its manifest and a working link to its stylesheet", async () => {
    let roots = 0;
    await fc.assert(
      fc.asyncProperty(pages(components), cuts, async (page, at) => {
        const before = { manifests: "", links: "" };
        for (const node of walk(parse(await stream(`<!doctype html><body>${page}`, at)))) {
          if (attribute(node, "data-comp-manifest") === "") before.manifests += node.childNodes[0].value;
          if (node.tagName === "link" && node.namespaceURI.endsWith("xhtml")) before.links += attribute(node, "href");
          for (const name of attribute(node, "data-comp")?.match(/(?<=^|[ +])[a-z]+/g) ?? []) {
            roots++;
            expect(before.manifests.split(`"name":"${name}"`)).toHaveLength(2);
            expect(before.links).toMatch(new RegExp(`[/,]${name}\\.`));
          }
        }
      }),
    );
    expect(roots).toBeGreaterThan(50);
  });
});

test.each([
  "a &amp; b",
  "<!doctype html><title>a</title>&amp;",
  '<!doctype html><p><template><b data-comp="plain"></b></template><script data-comp-manifest>"mine"</script>',
  '<template><table><colgroup class="a"><col data-comp="plain"></colgroup></table></template>',
])("%s keeps its tree when cut at every character", async (page) => {
  const result = await setUp().stream(page, [...Array(page.length).keys()]);
  expect(serialize(withoutAdditions(parse(result)))).toBe(serialize(withoutAdditions(parse(page))));
  expect(result.includes('>"mine"</script>')).toBe(page.includes("mine"));
});

test.each(["text &lt", "text &", " &#x4", "<3 &lt", "a <3 &lt"])(
  "%j ends the head where it starts, also as a stream's last text",
  async (text) => {
    const { stream } = setUp();
    const page = `<head>${text}`;
    const result = await stream(page);
    expect(result.endsWith(`</script>${text.trimStart()}`)).toBe(true);
    expect(await stream(page, [...Array(page.length).keys()])).toBe(result);
  },
);

test("a table whose colgroup has no end tag is not held back", async () => {
  const render = () => html`<table><colgroup><col><tbody><tr><td>one</td></tr>${new Promise<string>(() => {})}</table>`;
  const { value } = await streamDependencies(render).getReader().read();
  expect(new TextDecoder().decode(value)).toContain("<td>one</td>");
});
