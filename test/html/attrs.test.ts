import { attrs, html, json, raw } from "tagalong";
import { expect, test } from "vitest";

const written = (...input: Parameters<typeof attrs>) => String(attrs(...input));

test("attributes get double quotes and single spaces, and none gives nothing", () => {
  expect(written({ id: "a", tabindex: 0 })).toBe('id="a" tabindex="0"');
  expect([written(), written(null), written({})]).toEqual(["", "", ""]);
});

test("true gives the bare name, an empty string an empty value, and the rest nothing", () => {
  expect(written({ a: true, b: false, c: null, d: undefined, e: "", "aria-busy": false })).toBe(
    'a e="" aria-busy="false"',
  );
});

test("values are escaped and names are kept", () => {
  expect(written({ "@keyup.enter": 'a"b', ":open": "x" })).toBe('@keyup.enter="a&quot;b" :open="x"');
});

test.each(["a b", 'a"', "a'", "a<", "a>", "a/", "a=", "", "a\n"])("the name %j is refused", (name) => {
  expect(() => attrs({ [name]: 1 })).toThrow(`${JSON.stringify(name)} is not an attribute name`);
});

test("an event handler takes no plain string", () => {
  expect(() => attrs({ onclick: "x()" })).toThrow("the onclick attribute");
  expect(written({ onclick: json("a") })).toBe('onclick="&quot;a&quot;"');
});

test("a value replaces its default, and false or null removes it", () => {
  const defaults = { class: "b", type: "button", id: "x", role: "tab" };
  expect(written({ class: "a", type: false, id: null, role: undefined }, { defaults })).toBe('class="a" role="tab"');
});

test("append adds to the winner, for any key", () => {
  expect(written({ class: "a" }, { defaults: { class: "b", rel: "x" }, append: { class: ["c", "d"], rel: "y" } })).toBe(
    'class="a c d" rel="x y"',
  );
});

test.each([
  ["color:red", "margin:0", "color:red;margin:0"],
  ["color:red; ", ["margin:0;", false, " ", "top:0"], "color:red; margin:0;top:0"],
  ["content:'a'", "top:0", "content:&#39;a&#39;;top:0"],
  ["", raw("top:0"), "top:0"],
  [{ color: "red" }, { margin: 0 }, "color:red;margin:0"],
])("the style %j and an appended %j stay separate declarations", (style, more, expected) => {
  expect(written({ style }, { append: { style: more } })).toBe(`style="${expected}"`);
});

test("class takes conditions, and lists of them", () => {
  expect(written({ class: { a: true, b: 0, 'c"': 1 } }, { append: { class: ["d", [{ e: "yes", f: null }]] } })).toBe(
    'class="a c&quot; d e"',
  );
  expect(String(html`<p CLASS=${{ a: true, toString: true }}><p class="a ${{ b: true }}">`)).toBe(
    '<p CLASS="a toString"><p class="a b">',
  );
  expect(() => written({ title: { a: true } })).toThrow("cannot be rendered");
});

test("style takes properties, in either spelling", () => {
  const style = {
    fontSize: "1em",
    "z-index": 2,
    WebkitLineClamp: 0,
    "--myGap": "{a}",
    top: null,
    left: false,
    right: "",
  };
  expect(written({ style })).toBe('style="font-size:1em;z-index:2;-webkit-line-clamp:0;--myGap:{a}"');
  expect(String(html`<p style="margin:${[0, "1em"]};${{ content: '";{" !important' }}">`)).toBe(
    '<p style="margin:0 1em;content:&quot;;{&quot; !important">',
  );
});

test.each(["red;top:0", "a{}top:0", "url(a", '"a', "a/*", "a\\", "a)", "a!b", true, NaN, {}])(
  "the style value %j is refused",
  (color) => expect(() => written({ style: { color } })).toThrow(/^style\.color is /),
);

test("a style's key must be a name", () => {
  expect(() => written({ style: { "a:b;top": 0 } })).toThrow("not a CSS name");
});

test("a key only in append is a plain value, and appending nothing changes nothing", () => {
  const append = { a: false, b: null, c: true, d: false, e: "x", f: false, g: [false, "y"] };
  expect(written({ a: "1", b: "2", f: true }, { append })).toBe('a="1" b="2" f c e="x" g="y"');
});

test("values come first, then defaults, then appends, and no input changes", () => {
  const [values, defaults, append] = [{ z: 1 }, { y: 2, z: 0 }, { x: 3, z: Object.freeze([4]) }].map(Object.freeze);
  expect(written(values, { defaults, append })).toBe('z="1 4" y="2" x="3"');
});

test("what is not an object of attributes is refused", () => {
  expect(() => attrs("class" as any)).toThrow("must be a plain object");
  expect(() => attrs(attrs({ a: 1 }) as any)).toThrow("must be a plain object");
  expect(() => attrs({}, { default: {} } as any)).toThrow('Did you mean "defaults"?');
});
