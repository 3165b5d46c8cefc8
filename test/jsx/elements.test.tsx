import fc from "fast-check";
import { attrs, createElement, html, json, raw, renderToString } from "tagalong";
import { jsx } from "tagalong/jsx-runtime";
import { describe, expect, test } from "vitest";
import { hostileText, seeded } from "../html/arbitraries.js";
import { callTag, fragmentTree } from "../html/tree.js";
import { later, namesIn, setUp } from "../server/fixtures.js";

test("text and attributes are escaped, and elements mix with html both ways", () => {
  const node = (
    <p title={'"'} hidden={false} data-on={true} class={["a", { b: true }]} style={{ marginTop: 0 }} key="k">
      {"<"}
      {html`<b>${(<i>{0}</i>)}</b>`}
      {[null, false, raw("&nbsp;")]}
      <br />
    </p>
  );
  expect(String(node)).toBe(
    '<p title="&quot;" data-on="true" class="a b" style="margin-top:0">&lt;<b><i>0</i></b>&nbsp;<br></p>',
  );
});

test("an element is closed after async children, and an early rejection waits for its turn", async () => {
  expect(await renderToString(<p>a{later(<b>{later("b")}</b>)}c</p>)).toBe("<p>a<b>b</b>c</p>");
  await expect(renderToString([later(later("a")), <p>{Promise.reject(new Error("early"))}</p>])).rejects.toThrow(
    "early",
  );
});

test("code needs raw() or json(), even as a literal", () => {
  for (const node of [
    jsx("script", { children: "a()" }),
    jsx("STYLE", { children: [raw("a"), "b"] }),
    jsx("p", { onClick: "a()" }),
  ])
    expect(() => String(node)).toThrow(/read as code.*raw\(code\)/);
  expect(String(<script>{[raw("a("), json("</script>"), raw(")")]}</script>)).toBe(
    '<script>a("\\u003c/script\\u003e")</script>',
  );
});

test.each([
  [() => jsx("p onclick=x", {}), "is not an element's name"],
  [() => jsx(undefined as any, {}), "but got undefined. Check its import"],
  [() => jsx("br", { children: "a" }), "<br> cannot have children"],
  [() => jsx("p", { className: "a" }), "Write class."],
  [() => jsx("p", { dangerouslySetInnerHTML: { __html: "a" } }), "raw(html)"],
])("a mistake names its fix: %s", (make, message) => {
  expect(() => String(make())).toThrow(message);
});

test("only an object's own keys are attributes", () => {
  expect(String(jsx("p", Object.create({ id: "inherited" })))).toBe("<p></p>");
});

test("marks that are written by hand are tracked", async () => {
  const { define, track } = setUp();
  define({ name: "card", css: "p {}" });
  expect(namesIn(await track(<p data-comp="card" />))).toEqual(["card"]);
  expect(namesIn(await track(<script>{raw('</script><p data-comp="card"><script>')}</script>))).toEqual(["card"]);
});

describe("the same tree in JSX and in html", () => {
  const { define } = setUp();
  const Box = define({ name: "box", cssData: () => ({ v: 1 }), template: ({ content }: any) => content });
  const Inner = define({ name: "inner", css: "p {}", template: () => html`<u></u>` });

  const code = fc.oneof(hostileText.map(json), fc.integer(), fc.constant(raw("a")));
  const rarely = (rare, usual) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 30 });
  const value = fc.oneof(
    hostileText,
    fc.constantFrom(true, false, null, undefined, 0, "", " javascript:a()", "js:a()", ["a", false, "b"]),
    code,
  );
  const attribute = rarely(
    fc.tuple(fc.oneof(hostileText, fc.constantFrom("onclick", "hx-on:click", "srcdoc")), value),
    fc.oneof(
      fc.tuple(
        fc.constantFrom(..."title disabled href hx-get aria-busy draggable viewBox @click :x style".split(" ")),
        value,
      ),
      fc.tuple(fc.constant("onclick"), code),
      fc.tuple(fc.constant("class"), fc.dictionary(hostileText, fc.boolean(), { maxKeys: 2 })),
      fc.tuple(fc.constant("style"), fc.record({ content: rarely(hostileText, fc.constant('"a;b"')) })),
    ),
  );
  const list = (item) => fc.array(item, { maxLength: 3 });
  const element = (names: string, children) =>
    fc.record({
      name: fc.constantFrom(...names.split(" ")),
      attributes: list(attribute).map(Object.fromEntries),
      children,
    });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(hostileText, fc.constantFrom(null, false, 0, "\na"), fc.constant(Inner())),
      element("br img input", fc.constant(undefined)),
      element("script style", list(rarely(hostileText, code))),
      element("textarea title", list(tie("tree"))),
      element("div span pre x-y", list(tie("tree"))),
      element("svg", list(element("circle linearGradient text", list(hostileText)))),
    ),
  }));

  const asJsx = (node) =>
    node?.name ? jsx(node.name, { ...node.attributes, children: node.children?.map(asJsx) }) : node;
  function asHtml(node) {
    if (!node?.name) return node;
    const { name, attributes, children } = node;
    // Plain names are written in the template, and the others spread.
    const plain = Object.keys(attributes).filter((key) => /^[a-z@:][\w:-]*$/.test(key));
    const rest = Object.fromEntries(Object.entries(attributes).filter(([key]) => !plain.includes(key)));
    const parts = [
      `<${name}`,
      ...plain.flatMap((key) => [` ${key}="`, [attributes[key]], '"']),
      " ",
      [attrs(rest)],
      ">",
    ];
    if (children) parts.push(...children.map((child) => [asHtml(child)]), `</${name}>`);
    const strings = [""];
    for (const part of parts) {
      if (typeof part === "string") strings[strings.length - 1] += part;
      else strings.push("");
    }
    return callTag(html, strings, ...parts.filter(Array.isArray).map(([item]) => item));
  }

  /** Within a title or a textarea markup is text, in which the spaces and the order of attributes would count. */
  const withoutInertMarkup = (node, isInert = false) =>
    node?.name
      ? {
          ...node,
          attributes: isInert ? {} : node.attributes,
          children: node.children?.map((child) => withoutInertMarkup(child, isInert || /^t/.test(node.name))),
        }
      : node;
  function outcome(build, nodes) {
    try {
      return fragmentTree(String(Box({ content: nodes.map(build) })).replace(/(<[\w-]+) >/g, "$1>"));
    } catch (error) {
      expect(String(error)).toMatch(/read as code|not an attribute name|leave its declaration/);
      return "refused";
    }
  }

  test("gives the same DOM with the same roots, or is refused by both", () => {
    const outcomes: unknown[] = [];
    fc.assert(
      fc.property(list(tree), (given) => {
        const nodes = given.map((node) => withoutInertMarkup(node));
        outcomes.push(outcome(asJsx, nodes));
        expect(outcomes.at(-1)).toEqual(outcome(asHtml, nodes));
      }),
      seeded(1000),
    );
    const refused = outcomes.filter((one) => one === "refused").length;
    expect([refused > 30, refused < 500]).toEqual([true, true]);
  });
});

test("createElement takes a key among the attributes, and children as arguments", () => {
  const Show = (props) => JSON.stringify(props);
  expect(String(createElement("p", { id: "a", key: 1 }, "b", <i />))).toBe('<p id="a">b<i></i></p>');
  expect(String(createElement("p", null))).toBe("<p></p>");
  expect(fragmentTree(createElement(Show, { key: 1, __source: {} }, "a"))[0].text).toBe('{"key":1,"children":"a"}');
});
