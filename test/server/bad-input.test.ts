import { resolve } from "node:path";
import { createRegistry, handleAssets, html, raw } from "tagalong";
import { describe, expect, test } from "vitest";
import { folderWith, later, setUp } from "./fixtures.js";

describe("a definition", () => {
  test.each(["", "a b", "a.b", "é", "x".repeat(65), undefined, 1])("may not have the name %j", (name) => {
    expect(() => setUp().define({ name } as any)).toThrow(/name is .*1 to 64 letters/);
  });

  test.each([
    [{ tempalte: () => "" }, 'unknown option "tempalte". Did you mean "template"?'],
    [{ instanceJS: "" }, 'Did you mean "instanceJs"?'],
    [{ media: { scripts: [] } }, 'media: unknown option "scripts". Choose from: js, css, folder, extend.'],
    [{ views: { get: () => "" } }, 'Did you mean "GET"?'],
    [{ template: "<p>" }, "template must be a function, such as (props) => html"],
    [{ js: () => {} }, "js must be source text or a file URL, but is a function"],
    [{ css: new URL("https://example.com/a.css") }, "css must be source text or a file URL"],
    [{ css: "./card.css" }, 'css is "./card.css", which looks like a path'],
    [{ css: "p { background: url(dot.png) }" }, 'in css, it refers to "dot.png"'],
    [{ jsData: { a: 1 } }, "jsData must be a function"],
    [{ variables: "shared" }, 'variables must be "inline" or "cached"'],
    [{ requires: [undefined] }, "requires must be a list of components or their names"],
    [{ requires: [html``] }, "but holds an object. List a component without calling it."],
    [{ media: ["/a.js"] }, 'media must be an object, such as { js: ["/chart.js"]'],
    [{ css: "<style>p { color: red }</style>" }, "css starts with <style>. Give the code alone"],
    [{ js: ' <script src="/a.js"></script>' }, "list a library's tag in media"],
    [{ jsData: async () => await later({}) }, "jsData must be a function that is not async (load data in a parent"],
    [{ instanceJs: Math.max }, "instanceJs is sent to the browser as its source"],
    [{ instanceJs: (() => {}).bind(null) }, "cannot be a bound"],
    [{ instanceJs: class {} }, "a class"],
    [{ *instanceJs() {} }, "a generator"],
    [{ instanceJs: (0, eval)("() => __async(null)") }, "instanceJs calls __async"],
  ])("that is wrong names the component, the field and the fix: %j", (fields, message) => {
    const { define, registry } = setUp();
    expect(() => define({ name: "card", ...fields } as any)).toThrow(/^Component "card": /);
    expect(() => define({ name: "card", ...fields } as any)).toThrow(message);
    expect(registry.has("card")).toBe(false);
  });

  test.each(["css", "js", "instanceJs"])("names a missing file for %s", (field) => {
    const missing = folderWith({})("missing");
    expect(() => setUp().define({ name: "card", [field]: missing })).toThrow(
      `Component "card": in ${field}, the file ${missing.pathname} does not exist`,
    );
  });

  test("may not close a cycle in requires", () => {
    const { define } = setUp();
    define({ name: "a", requires: ["b"] });
    define({ name: "b", requires: ["c"] });
    expect(() => define({ name: "c", requires: ["a"] })).toThrow(
      'Component "c": requires forms a cycle: c > a > b > c',
    );
    expect(() => define({ name: "d", requires: ["d"] })).toThrow("d > d");
  });

  test("may not close a cycle through what it extends", () => {
    const Base = setUp().define({ name: "base", requires: ["child"] });
    expect(() => Base.extend({ name: "child", requires: [] })).toThrow("requires forms a cycle");
  });

  test("with a syntax error gets a warning, since a browser may know newer syntax", () => {
    const { define, warnings } = setUp();
    define({ name: "card", js: 'import x from "x"' });
    expect(warnings).toEqual([expect.stringMatching(/"card".*syntax error.*media\.js/)]);
  });
});

describe("a slip in a definition", () => {
  test.each([
    [{ template: ({ a }) => html`<ul>${a.map((b) => `<li>${b}</li>`)}</ul>` }, "Write html`<li…` there too"],
    [{ template: ({ a }) => a.map((b) => `<li>${b}</li>`) }, "Write html`<li…` there too"],
    [{ template: ({ a }) => html`<p>${a && `<b>${a}</b>`}</p>` }, "Write html`<b…` there too"],
    [{ template: ({ a }) => html`<ul>${a.map((b) => html`<li>${b}</li>`).join("")}</ul>` }, "Leave out .join()"],
    [{ template: (0, eval)("() => { html`<p></p>` }") }, "its template returns nothing"],
    [{ jsData: (0, eval)("({ a }) => { b: a }") }, "jsData returns nothing. Put the object in brackets"],
    [{ cssData: (0, eval)("({ color }) => { color }") }, "cssData returns nothing"],
    [{ media: { js: resolve("eslint.config.mjs") } }, "give a file URL: pathToFileURL(path)"],
  ])("gets a warning with the fix: case %#", (fields, message) => {
    const { define, warnings } = setUp();
    define({ name: "card", ...fields } as any);
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    { template: ({ a }) => html`<ul>${a.map((b) => (b ? html`<li>${b}</li>` : html`<hr />`))}</ul>` },
    { template: ({ a }) => html`<p>${a.map((b) => `${b} < 3`).join(", ")}</p>` },
    { template: ({ a }) => html`<ul>${raw(a.map((b) => `<li>${b}</li>`).join(""))}</ul>` },
    { jsData: (({ a }) => ({ a })).bind(null), cssData: ({ a }) => ({ a }) },
    { media: { js: "/vendor/chart.js" } },
  ])("is not seen in code that is right: case %#", (fields) => {
    const { define, warnings } = setUp();
    define({ name: "card", ...fields } as any);
    expect(warnings).toEqual([]);
  });
});

describe("a render", () => {
  const circular: any = {};
  circular.self = circular;

  test.each([
    [
      { onClick() {} },
      "jsData.onClick is a function, which JSON cannot carry. Pass data, and put behaviour in instanceJs.",
    ],
    [{ a: [1, { b: NaN }] }, "jsData.a[1].b is NaN"],
    [{ a: [undefined] }, "jsData.a[0] is undefined"],
    [{ a: 1n }, "jsData.a is a bigint"],
    [{ a: new Map() }, "jsData.a is a Map"],
    [{ a: Symbol() }, "jsData.a is a symbol"],
    [circular, "jsData.self is a circular reference"],
    [later(1), "jsData is a Promise, which JSON cannot carry. Await it first."],
  ])("refuses data that JSON cannot carry: case %#", (data, message) => {
    expect(() => String(setUp().define({ name: "chart", jsData: () => data })())).toThrow(
      `Component "chart": ${message}`,
    );
  });

  test("takes data that JSON does carry", () => {
    const shared = { n: 1 };
    const data = {
      when: new Date(0),
      none: undefined,
      twice: [shared, shared],
      made: new (class {
        a = 1;
      })(),
      bare: Object.create(null),
    };
    expect(String(setUp().define({ name: "chart", jsData: () => data })())).toContain(JSON.stringify(data));
  });

  test("names a requirement that was never defined", async () => {
    const { define, track } = setUp();
    define({ name: "theme" });
    await expect(track(define({ name: "chart", requires: ["theem"] })())).rejects.toThrow(
      /"chart": requires "theem".*Did you mean "theme"/,
    );
  });

  test("warns once about a template that forgot the html tag", () => {
    const { define, warnings } = setUp();
    const Card = define({ name: "card", template: () => `<p>Hi</p>` });
    expect([String(Card()), String(Card())]).toEqual(Array(2).fill("&lt;p&gt;Hi&lt;/p&gt;"));
    expect(warnings).toEqual([expect.stringMatching(/"card".*plain string.*html`/)]);
  });

  test("warns about a fill or a view that forgot the html tag, and not about text", async () => {
    const { define, warnings } = setUp();
    const Card = define({
      name: "card",
      views: { GET: (_request, _params, card) => `<main>${String(card())}</main>` },
    });
    Card({}, { default: "a < b", title: "<ann@example.com>", foot: html`<p>Hi</p>` });
    expect(warnings).toEqual([]);
    Card({}, { default: "<p>Hi</p>" });
    await Card.handle(new Request("http://localhost/"));
    expect(warnings).toEqual([
      expect.stringMatching(/"card": the fill "default" is a plain string.*html`/),
      expect.stringMatching(/"card": a view returned a plain string.*html`/),
    ]);
  });

  test("says to call a component that was printed instead", () => {
    const Card = setUp().define({ name: "card" });
    expect(() => String(html`<p>${Card}</p>`)).toThrow("Call it");
    expect(String(Card)).toBe('[Component "card": call it with its props]');
  });

  test("refuses props or fills that are not objects", () => {
    const Card = setUp().define({ name: "card" });
    expect(() => Card("title" as any)).toThrow('Component "card": props are an object');
    expect(() => Card({}, html`<p>` as any)).toThrow("Write { default: … }");
  });
});

describe("a registry", () => {
  test.each([
    [{ prefx: "/a" }, 'Did you mean "prefix"?'],
    [{ prefix: "components" }, 'prefix must be a path such as "/components"'],
    [{ prefix: '/a"b' }, "prefix must be"],
    [{ prefix: "/a/../b" }, "prefix must be"],
    [{ limits: { nesting: 0 } }, "nesting must be a whole number above 0"],
    [{ store: { get() {}, set() {} } }, "a shared store needs a secret"],
    [{ store: { get() {}, set() {}, sendCommand() {} } }, "redisStore(client)"],
  ])("refuses %j", (options, message) => {
    expect(() => createRegistry(options as any)).toThrow(message);
  });

  test("tells a Node request from a web one", async () => {
    await expect(handleAssets({ url: "/", headers: {} } as any)).rejects.toThrow("use middleware() from tagalong/node");
  });
});
