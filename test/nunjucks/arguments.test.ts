import { describe, expect, test } from "vitest";
import { setUp } from "./setup.js";

describe("a component tag", () => {
  test("renders the registered component with its keywords as props", () => {
    const { define, render } = setUp();
    define("card", "<h2>{{ title }}</h2>");
    expect(render(`{% component "card" title="x" %}{% endcomponent %}`)).toBe("<h2>x</h2>");
  });

  test("names an unknown component, its line and the likely one", () => {
    const { define, render } = setUp();
    define("card", "");
    expect(() => render(`\n{% component "crad" / %}`)).toThrow(/Line 2.*registered as "crad".*Did you mean "card"/s);
  });

  test("needs its name in quotes", () => {
    const { render } = setUp();
    for (const tag of [`{% component / %}`, `{% component card / %}`, `{% component a=1 "card" / %}`]) {
      expect(() => render(tag)).toThrow(/{% component %}: the name must come first, in quotes/);
    }
  });
});

describe("closing", () => {
  test("a slash stands for an empty body, in every paired tag", () => {
    const { define, render } = setUp();
    define("card", `[{% slot "a" %}A{% endslot %}|{% slot "b" /%}|{% provide "p" / %}]`);
    expect(render(`{% component "card"/%}`)).toBe("[A||]");
    expect(render(`{% component "card" %}{% fill "a" / %}{% endcomponent %}`)).toBe("[||]");
  });

  test.each(["component", "slot", "fill", "provide"])("an unclosed %s is a syntax error", (tag) => {
    const { render } = setUp();
    expect(() => render(`{% ${tag} "a" %}text`)).toThrow(`{% ${tag} "a" %}: it is not closed before the end`);
    expect(() => render(`{% if x %}{% ${tag} "a" %}{% endif %}`)).toThrow(
      `{% ${tag} "a" %}: it is not closed before {% endif %}. Add {% end${tag} %}`,
    );
  });

  test("a slash within a value still divides", () => {
    expect(setUp().propsOf("a=6 / 3 b=8/2")).toEqual({ a: 2, b: 4 });
  });

  test("white space control, trimBlocks and other delimiters apply", () => {
    const source = `a {%- component "card" -%} b {%- endcomponent -%} c {%- component "card" / -%} d`;
    const plain = setUp();
    plain.define("card", `[{% slot "default" / %}]`);
    expect(plain.render(source)).toBe("a[b]c[]d");

    const custom = setUp({}, { trimBlocks: true, tags: { blockStart: "<%", blockEnd: "%>" } });
    custom.define("card", `[<% slot "default" / %>\n]`);
    expect(custom.render(`<% component "card" %>\nb<% endcomponent %>\n`)).toBe("[b]");
  });
});

describe("keywords", () => {
  test("values are expressions in the caller's scope, on any number of lines", () => {
    const text = `a=user.name | upper\n  b = [1, n + 1]\n  c="x" if n > 5 else "y", d={ e: { f: n }} g=n is odd`;
    expect(setUp().propsOf(text, { user: { name: "al" }, n: 1 })).toEqual({
      a: "AL",
      b: [1, 2],
      c: "y",
      d: { e: { f: 1 } },
      g: true,
    });
  });

  test("keys keep their special characters", () => {
    expect(setUp().propsOf(`@key.up="f" #ref=x data-a_b=2 .prop=x -n=x größe=1 col-1.5=3`, { x: 1 })).toEqual({
      "@key.up": "f",
      "#ref": 1,
      "data-a_b": 2,
      ".prop": 1,
      "-n": 1,
      größe: 1,
      "col-1.5": 3,
    });
  });

  test("a key may be one of Nunjucks' own words", () => {
    const props = setUp().propsOf("a=x is=x in=x if=x not=x or=x true=x", { x: 1 });
    expect(Object.keys(props)).toEqual(["a", "is", "in", "if", "not", "or", "true"]);
  });

  test("the first colon gathers keys into an object", () => {
    expect(setUp().propsOf(`box:id="a" box:x:y=1`)).toEqual({ box: { id: "a", "x:y": 1 } });
  });

  test("slot and provide gather keys too", () => {
    const { define, render } = setUp();
    define("reader", "{{ box.id }}", (_, self) => self.inject("p"));
    define("card", `{% slot "a" box:id=1 / %}{% provide "p" box:id=2 %}{% component "reader" / %}{% endprovide %}`);
    expect(render(`{% component "card" %}{% fill "a" data="d" %}{{ d.box.id }}{% endfill %}{% endcomponent %}`)).toBe(
      "12",
    );
  });

  test("a leading colon is part of the key", () => {
    expect(setUp().propsOf(`a=x :open="b" :c:d=1`, { x: 1 })).toEqual({ a: 1, ":open": "b", ":c:d": 1 });
  });

  test.each(["box={} box:id=1", "box:id=1 box={}", "...{ box: 1 } box:id=1"])("%s is an error", (text) => {
    expect(() => setUp().propsOf(text)).toThrow(`"box" is given both whole`);
  });

  test("a keyword written twice is an error", () => {
    expect(() => setUp().propsOf("a=1 b=2 a=3")).toThrow(`{% component "spy" %}: "a" is given twice`);
    expect(() => setUp().render(`{% slot "a" name="b" / %}`)).toThrow(`{% slot "a" %}: "name" is given twice`);
  });
});

describe("spreading", () => {
  test("the rightmost wins", () => {
    const { propsOf } = setUp();
    expect(propsOf("...{ a: 1 } a=2")).toEqual({ a: 2 });
    expect(propsOf("a=x ...rest ...more.b", { x: 2, rest: { a: 1, c: 1 }, more: { b: { c: 3 } } })).toEqual({
      a: 1,
      c: 3,
    });
  });

  test("spread keys are gathered as written ones are", () => {
    expect(setUp().propsOf(`...{ "box:a": 1 } box:b=2`)).toEqual({ box: { a: 1, b: 2 } });
  });

  test.each(["1", '"text"', "[1]", "none", "missing", "map", '"<b>" | safe'])("...%s is an error", (value) => {
    expect(() => setUp().propsOf(`...${value}`, { map: new Map() })).toThrow(
      `{% component "spy" %}: "..." spreads an object`,
    );
  });

  test("no key reaches a prototype", () => {
    const given = JSON.parse(`{ "__proto__": { "a": 1 }, "box:__proto__": { "a": 1 }, "constructor:a": 1 }`);
    const props = setUp().propsOf("...given", { given });
    expect([props.a, props.box.a, (Object as any).a]).toEqual([undefined, undefined, undefined]);
    expect(Object.keys(props)).toEqual(["__proto__", "box", "constructor"]);
  });
});

describe("positional arguments and flags", () => {
  test("a component takes none but its name", () => {
    expect(() => setUp().propsOf(`"more"`)).toThrow(/{% component "spy" %}: .*more.* one positional argument too many/);
    expect(() => setUp().propsOf("5")).toThrow("one positional argument too many");
  });

  test("none may follow a keyword", () => {
    expect(() => setUp().render(`{% slot n=1 "a" / %}`)).toThrow(/{% slot %}: the positional .* follows a keyword/);
  });

  test.each(["slot", "fill"])("%s needs a name", (tag) => {
    expect(() => setUp().render(`{% ${tag} data="d" / %}`)).toThrow(`{% ${tag} %}: the name is missing`);
  });

  test("a flag may stand anywhere and is no prop, and any other bare word is true", () => {
    const { propsOf } = setUp();
    expect(propsOf("only a=1")).toEqual({ a: 1 });
    expect(propsOf("open a=x only aria-busy", { x: 1, open: "no" })).toEqual({ open: true, a: 1, "aria-busy": true });
  });

  test("a slot's flags are not its data", () => {
    const Card = setUp().define("card", `{% slot "a" required n=1 default / %}`);
    expect(String(Card({}, { a: ({ data }) => Object.keys(data).join() }))).toBe("n");
  });
});

describe("a syntax error", () => {
  test.each([
    ["title=name|default:other", ":other"],
    ['title=name|default:"a" b', ':\\"a\\"'],
    ["n=1.5e3", "e3"],
    ['a="x"b', "b"],
    ["a=[1]b c", "b"],
    ["...(rest)b", "b"],
  ])("in %s names the text that is left over", (text, rest) => {
    expect(() => setUp().propsOf(text)).toThrow(`"${rest}" is left over after a value`);
  });

  test("is not found in a comma, a keyword or a flag that has no space before it", () => {
    expect(setUp().propsOf('a=1,b c="x"d="y"only')).toEqual({ a: 1, b: true, c: "x", d: "y" });
  });

  test.each(["a=", "a=1 +", "a=()", "a=(1", 'a=b"c', "a={ 1: 2 }", "...", "a=1 }}", 'a="open'])(
    "in %s names the template, the line and the tag",
    (text) => {
      const { env, file } = setUp();
      file("page.njk", `one\ntwo\n  {% component "card" ${text} / %}`);
      expect(() => env.render("page.njk")).toThrow(/page\.njk\) \[Line 3, Column 6\]\s+{% component/);
    },
  );

  test("in a component's file, or in what it includes, names that file", () => {
    const { define, file } = setUp();
    const broken = file("broken.njk", `\n{% slot / %}`);
    const expected = /broken\.njk\) \[Line 2, Column 4\]\s+{% slot %}: the name is missing/;
    expect(() => String(define("own", broken)())).toThrow(expected);
    expect(() => String(define("includer", `{% include "broken.njk" %}`)())).toThrow(expected);
  });

  test("in a component's text names the component and quotes the text", () => {
    expect(() => String(setUp().define("card", "<p>{% slot / %}")())).toThrow(
      `Component "card": (template "<p>{% slot / %}") [Line 1`,
    );
  });
});
