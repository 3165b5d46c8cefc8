import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { attrs, html, json, raw, renderToString } from "tagalong";
import { describe, expect, test } from "vitest";
import { later } from "../server/fixtures.js";
import { hostileText, seeded } from "./arbitraries.js";
import { callTag, fragmentTree } from "./tree.js";

const render = String;

describe("a value in text", () => {
  test("is escaped, and a node is not escaped again", () => {
    expect(render(html`<p>${`<b>&"'`}${html`<i>${"<"}</i>`}${raw("<br>")}</p>`)).toBe(
      "<p>&lt;b&gt;&amp;&quot;&#39;<i>&lt;</i><br></p>",
    );
  });

  test("renders nothing for null, undefined and booleans, but does render zero", () => {
    expect(render(html`${null}${undefined}${true}${false}${0}${10n}`)).toBe("010");
  });

  test("renders the items of arrays, iterables, promises and async iterables, in order", async () => {
    async function* slowly() {
      yield await later("<d>");
      yield html`<e>`;
    }
    expect(await renderToString(html`${["a", [new Set(["b"])]]}${later([later("c")])}${slowly()}f`)).toBe(
      "abc&lt;d&gt;<e>f",
    );
  });

  test("uses an object's own text, and refuses one that has none", () => {
    expect(render(html`${new URL("http://a/?b&c")}`)).toBe("http://a/?b&amp;c");
    expect(() => render(html`${{ a: 1 }}`)).toThrow(/an object cannot be rendered.*json\(value\)/);
    expect(() => render(html`${() => 1}`)).toThrow(/a function cannot be rendered.*Call it/);
  });

  test("that is a promise names the fix where HTML is needed at once", () => {
    expect(() => render(html`${Promise.reject(new Error("unseen"))}`)).toThrow(/async.*renderToString/);
  });

  test("that rejects before its turn fails the render and not the process", async () => {
    const page = html`${later(later("a"))}${html`<p>${[Promise.reject(new Error("early"))]}</p>`}`;
    await expect(renderToString(page)).rejects.toThrow("early");
  });
});

describe("a value in an attribute", () => {
  test("is quoted, however it was written", () => {
    const value = `a "b" 'c'`;
    const escaped = "a &quot;b&quot; &#39;c&#39;";
    expect(render(html`<p a=${value} b='${value}' c='"${value}' d=x${1}y${2}>`)).toBe(
      `<p a="${escaped}" b="${escaped}" c="&quot;${escaped}" d="x1y2">`,
    );
  });

  test("drops the attribute if it is the whole value and null, undefined or false", () => {
    expect(render(html`<input a="${null}" b=${undefined} disabled=${false} checked="${true}" c="${""}">`)).toBe(
      '<input checked c="">',
    );
    expect(render(html`<p class="a ${null}${false}">`)).toBe('<p class="a ">');
    expect(fragmentTree(html`<img a=1 b="${null}"/>`)[0].attributes).toEqual({ a: "1" });
  });

  test("spells out booleans where presence is not the meaning", () => {
    expect(
      render(html`<p aria-busy=${false} data-on=${true} draggable=${false} hx-boost=${false} translate=${false}>`),
    ).toBe('<p aria-busy="false" data-on="true" draggable="false" hx-boost="false" translate="no">');
  });

  test("joins a list with spaces", () => {
    expect(render(html`<p class=${["a", false, "b"]}>`)).toBe('<p class="a b">');
  });

  test("cannot break out even if it is a node", () => {
    expect(render(html`<p title="${raw('&amp;" onclick="x')}" alt=${html`<b class="${"<"}">`}>`)).toBe(
      '<p title="&amp;&quot; onclick=&quot;x" alt="<b class=&quot;&lt;&quot;>">',
    );
  });

  test.each(["javascript:x()", " JaVaScRiPt:x()", "java\nscript:x()", "\x01javascript:x()"])(
    "is made harmless as the URL %j",
    (url) => {
      expect(render(html`<a href="${url}"><form ACTION=${url} hx-get=${url} ${attrs({ formaction: url })}>`)).toBe(
        '<a href="about:invalid"><form ACTION="about:invalid" hx-get="about:invalid" formaction="about:invalid">',
      );
    },
  );

  test.each(["hx-query", "hx-request", "data-hx-vals", "hx-vals:inherited", "hx-headers:inherited:append"])(
    "is made harmless where htmx would run %s as code",
    (name) => {
      // htmx trims more kinds of space than a URL parser does.
      for (const text of ["js:x()", "\u00a0\ufeffjavascript:x()"])
        expect(render(callTag(html, [`<p ${name}="`, '">'], text))).toBe(`<p ${name}="about:invalid">`);
    },
  );

  test("stays a question in hx-confirm, which htmx would run after js:", () => {
    expect(render(html`<p hx-confirm="${"js:x()"}: delete?">`)).toBe('<p hx-confirm=" js:x(): delete?">');
  });

  test("is judged with the rest of its URL", () => {
    expect(render(html`<a href="${"java"}${"script:x()"}">`)).toBe('<a href="about:invalid">');
    expect(render(html`<a href="/find?q=${"javascript:x"}" title=${"javascript:x"}>`)).toBe(
      '<a href="/find?q=javascript:x" title="javascript:x">',
    );
    expect(render(html`<a href=${raw("javascript:void 0")}>`)).toBe('<a href="javascript:void 0">');
  });
});

describe("a value in code", () => {
  test.each([
    ["<script>", "</script>"],
    ["<SCRIPT type=module>", "</SCRIPT>"],
    ["<style>", "</style>"],
    ["<svg><script>", "</script></svg>"],
    ['<p onclick="f(', ')">'],
    ["<p ONCLICK=", ">"],
    ['<p hx-on:click="', '">'],
    ['<p data-hx-on--after-request="', '">'],
    ['<p hx-vars="a:', '">'],
    ['<p hx-live="', '">'],
    ['<p up-on-accepted="', '">'],
    ['<p hx-vals="js:{ a: ', ' }">'],
    ['<p hx-confirm="js:ask(', ')">'],
    ['<iframe srcdoc="', '"></iframe>'],
  ])("is refused after %s unless it is a number, json() or raw()", (before, after) => {
    for (const value of ["text", html`text`]) {
      expect(() => render(callTag(html, [before, after], value))).toThrow(/read as code.*json\(value\).*raw\(code\)/);
    }
    for (const value of [42, json(42), raw("42")])
      expect(render(callTag(html, [before, after], value))).toContain("42");
  });

  test("reaches a script unchanged through json()", () => {
    fc.assert(
      fc.property(hostileText, (text) => {
        const value = JSON.parse(`{"__proto__":${JSON.stringify(text)},"lone":"\\ud800"}`);
        const [script, data, button] = fragmentTree(
          html`<script>(${json(value)})</script><script type="application/json">${json(value)}</script><p onclick='(${json(value)})'>`,
        );
        for (const code of [script.children![0].text!, button.attributes!.onclick]) {
          expect(JSON.stringify(runInNewContext(code))).toBe(JSON.stringify(value));
        }
        expect(JSON.parse(data.children![0].text!)).toEqual(value);
      }),
      seeded(100),
    );
  });

  test("is a CSS string in a stylesheet through json()", () => {
    expect(render(html`<style>a::after { content: ${json('</style>"\n\\u')} }</style>`)).toBe(
      '<style>a::after { content: "\\003c /style\\003e \\"\\a \\\\u" }</style>',
    );
  });
});

describe("a value in a tag", () => {
  test("may be attrs(), raw() or nothing", () => {
    expect(render(html`<p ${attrs({ a: 1 })} ${raw("b")} ${null}${false}>`)).toBe('<p a="1" b >');
    expect(() => render(html`<p ${"onclick=x"}>`)).toThrow(/between attributes.*attrs/);
    expect(() => render(html`<p ${html`a`}>`)).toThrow(/between attributes/);
  });

  test.each([
    ["<", ">", "a tag's name"],
    ["<h", ">", "a tag's name"],
    ["<p></", ">", "an end tag"],
    ["<p data-", "=1>", "an attribute's name"],
    ["<p ", "=1>", "an attribute's name"],
    ['<p class="', "", "does not finish"],
  ])("is refused between %j and %j", (before, after, place) => {
    expect(() => callTag(html, [before, after], "a")).toThrow(place);
  });
});

test.each([
  ["<p>", "</p>"],
  ['<p title="', '"></p>'],
  ["<p title='", "'></p>"],
  ["<p title=", "></p>"],
  ["<p title=a", "b></p>"],
  ["<textarea>a", "</textarea>"],
  ["<title>", "</title>"],
  ["<svg><text>", "</text></svg>"],
  ["<noscript>", "</noscript>"],
  ["<!-- ", " -->"],
])("any text stays text between %s and %s", (before, after) => {
  const tree = (text) => JSON.stringify(fragmentTree(callTag(html, [before, `${after}<hr>`], `[${text}]`)));
  // Entities are not decoded in these, so only the structure can be compared.
  const decodes = !/noscript|<!--/.test(before);
  fc.assert(
    fc.property(hostileText, (text) => {
      if (decodes) expect(tree(text)).toBe(tree("VALUE").replace("VALUE", () => JSON.stringify(text).slice(1, -1)));
      else expect(tree(text).replace(/"text":"(?:[^"\\]|\\.)*"/, "")).toBe(tree("").replace(/"text":"[^"]*"/, ""));
    }),
    seeded(100),
  );
});

test("html called as a function names the fix", () => {
  expect(() => (html as any)("<p>")).toThrow(/template tag.*raw\(\)/);
  expect(() => (html as any)(["<p>"])).toThrow(/template tag/);
});

test("static text keeps an escape that JavaScript does not know", () => {
  expect(render(html`<style>a::after { content: "\2014" }</style>`)).toContain('"\\2014"');
});

test("raw() takes pieces with nodes between, and refuses a promise", async () => {
  expect(await renderToString(raw(["<p>", html`${later("<")}`, "</p>"]))).toBe("<p>&lt;</p>");
  expect(() => raw(later(""))).toThrow("Await it first");
});
