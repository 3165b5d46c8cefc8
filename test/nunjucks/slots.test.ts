import { html } from "tagalong";
import { describe, expect, test, vi } from "vitest";
import { setUp } from "./setup.js";

/** Renders a component with this template, called with this body. */
function card(template: string, body: string, variables = {}) {
  const { define, render } = setUp();
  define("card", template);
  return render(`{% component "card" %}${body}{% endcomponent %}`, variables);
}

describe("a slot", () => {
  test("shows its fill, else its fallback", () => {
    const template = `{% slot "a" %}A{% endslot %}{% slot "b" %}B{% endslot %}`;
    expect(card(template, `{% fill "b" %}filled{% endfill %}`)).toBe("Afilled");
  });

  test("used twice shows the fill twice, each time with its own data and fallback", () => {
    const template = `{% slot "a" n=1 %}x{% endslot %} {% slot "a" n=2 %}y{% endslot %}`;
    expect(card(template, `{% fill "a" data="d" default="f" %}{{ d.n }}{{ f }}{% endfill %}`)).toBe("1x 2y");
  });

  test("runs neither a fill that it does not reach nor a fallback that it does not show", () => {
    const run = vi.fn();
    const { define, render, env } = setUp();
    env.addGlobal("run", run);
    define("card", `{% slot "a" %}{{ run() }}{% endslot %}`);
    render(
      `{% component "card" %}{% fill "a" default="f" / %}{% fill "b" %}{{ run() }}{% endfill %}{% endcomponent %}`,
    );
    expect(run).not.toHaveBeenCalled();
    render(`{% component "card" %}{{ run() }}{% endcomponent %}`);
    expect(run).toHaveBeenCalledOnce();
  });

  test("within another's fallback can be filled alone", () => {
    const template = `{% slot "outer" %}[{% slot "inner" %}i{% endslot %}]{% endslot %}`;
    expect(card(template, `{% fill "inner" %}I{% endfill %}`)).toBe("[I]");
    expect(card(template, `{% fill "inner" %}I{% endfill %}{% fill "outer" %}O{% endfill %}`)).toBe("O");
  });

  test("belongs to the component whose template wrote it", () => {
    const { define, render } = setUp({ context: "inherit" });
    define("panel", `[{% slot "head" / %}{% slot "foot" %}none{% endslot %}]`);
    define("card", `{% component "panel" %}{% fill "head" %}({% slot "head" / %}){% endfill %}{% endcomponent %}`);
    const fills = `{% fill "head" %}H{% endfill %}{% fill "foot" %}F{% endfill %}`;
    expect(render(`{% component "card" %}${fills}{% endcomponent %}`)).toBe("[(H)none]");
  });

  test("outside any component's template is an error, even in a fill", () => {
    expect(() => setUp().render(`{% slot "a" / %}`)).toThrow(`{% slot "a" %}: it belongs to no component`);
    expect(() => card(`{% slot "default" / %}`, `{% slot "a" / %}`)).toThrow("it belongs to no component");
  });

  test("that is required and unfilled is an error, fallback or not", () => {
    expect(() => card(`{% slot "a" required %}x{% endslot %}`, "")).toThrow(`"card": the slot "a" is required`);
  });
});

describe("a body without fills", () => {
  const template = `{% slot "a" %}A{% endslot %}{% slot "body" default %}B{% endslot %}`;

  test("goes to the slot that is flagged default, which can still be filled by name", () => {
    expect(card(template, "text")).toBe("Atext");
    expect(card(template, `{% fill "body" %}text{% endfill %}`)).toBe("Atext");
  });

  test("fills nothing if it is only white space and comments", () => {
    expect(card(template, " \n{# nothing #}\n")).toBe("AB");
  });

  test("may be one branch of a condition that has fills in the other", () => {
    const body = `{% if x %}{% fill "a" %}1{% endfill %}{% else %}2{% endif %}`;
    expect([card(template, body, { x: true }), card(template, body)]).toEqual(["1B", "A2"]);
  });

  test("gets no slot data, and data= is an ordinary prop", () => {
    const { define, render } = setUp();
    define("card", `{{ data }}:{% slot "a" default n=1 / %}`);
    expect(render(`{% component "card" data="d" %}[{{ d.n }}{{ n }}]{% endcomponent %}`)).toBe("d:[]");
  });

  test("cannot be given as well as a fill for the same slot", () => {
    const Card = setUp().define("card", template);
    expect(() => String(Card({}, { default: "a", body: "b" }))).toThrow(`the slot "body" is filled twice`);
  });
});

describe("flags", () => {
  test("default and required combine", () => {
    expect(card(`{% slot "a" default required / %}`, "text")).toBe("text");
    expect(() => card(`{% slot "a" default required / %}`, "")).toThrow(`the slot "a" is required`);
  });

  test("on the first slot of a name cover the others, whether or not it is reached", () => {
    expect(card(`{% slot "a" default / %}{% slot "a" | lower / %}`, "x")).toBe("xx");
    expect(card(`{% if no %}{% slot "a" default / %}{% endif %}{% slot "a" / %}`, "x")).toBe("x");
    expect(() => card(`{% if no %}{% slot "a" required / %}{% endif %}{% slot "a" / %}`, "")).toThrow("required");
  });

  test("two default slots with different names are an error", () => {
    expect(() => card(`{% slot "a" default / %}{% slot "b" default / %}`, "")).toThrow(`both "a" and "b"`);
  });
});

describe("fills", () => {
  const template = `{% slot "a" n=1 %}A{% endslot %}{% slot "b" %}B{% endslot %}`;

  test.each(["text", "{{ 1 }}", `{% component "spy" / %}`])("beside %s are an error", (other) => {
    expect(() => card(template, `{% fill "a" / %}${other}`)).toThrow(
      `{% component "card" %}: its body has both fills and other output`,
    );
  });

  test("may have white space and comments between them", () => {
    expect(card(template, `\n {% fill "a" %}1{% endfill %} {# and #}\n{% fill "b" %}2{% endfill %}\n`)).toBe("12");
  });

  test("of a nested component are its own", () => {
    const body = `text {% component "card" %}{% fill "a" %}1{% endfill %}{% endcomponent %}`;
    expect(card(`[{% slot "a" default / %}]`, body)).toBe("[text [1]]");
  });

  test("with one name are an error, however it is written", () => {
    expect(() => card(template, `{% fill "a" / %}{% fill "a" / %}`)).toThrow(`the slot "a" is filled twice`);
    expect(() => card(template, `{% fill x / %}{% fill "A" | lower / %}`, { x: "a" })).toThrow(`"a" is filled twice`);
  });

  test("outside a component's body are an error", () => {
    const expected = `{% fill "b" %}: it stands outside a component's body`;
    expect(() => setUp().render(`{% fill "b" / %}`)).toThrow(expected);
    expect(() => card(template, `{% fill "a" %}{% fill "b" / %}{% endfill %}`)).toThrow(expected);
    expect(() => card(`{% fill "b" / %}`, "")).toThrow(expected);
  });

  test("bind the slot's data and fallback for themselves alone", () => {
    const body = `{% fill "a" data="d" default="f" %}{{ d.n }}{{ f }}{% endfill %}{% fill "b" %}[{{ d }}{{ f }}]{% endfill %}`;
    expect(card(template, body)).toBe("1A[]");
  });

  test("refuse equal aliases, an alias that is no name, and an unknown keyword", () => {
    expect(() => card(template, `{% fill "a" data="x" default="x" / %}`)).toThrow(`both bound to "x"`);
    expect(() => card(template, `{% fill "a" data=d / %}`)).toThrow(`data names a variable, as in data="d"`);
    expect(() => card(template, `{% fill "a" date="d" / %}`)).toThrow(`Did you mean "data"?`);
  });

  test("in an untaken branch leave the slot unfilled", () => {
    const body = `{% if x %}{% fill "a" %}1{% endfill %}{% endif %}`;
    expect([card(template, body, { x: true }), card(template, body)]).toEqual(["1B", "AB"]);
  });

  test.each([
    ["a list", `{% for k in ["a", "b"] %}{% set v = k | upper %}`],
    ["an object", `{% for k, v in { a: "A", b: "B" } %}`],
    ["pairs", `{% for k, v in [["a", "A"], ["b", "B"]] %}`],
  ])("in a loop over %s keep their iteration's variables", (_, loop) => {
    const body = `${loop}{% fill k %}{{ k }}{{ v }}{{ loop.index }} {% endfill %}{% endfor %}`;
    expect(card(template, body)).toBe("aA1 bB2 ");
  });
});

describe("names", () => {
  test("may be expressions, positional or as name=", () => {
    const template = `{% for k in ["a", "b"] %}{% slot "x-" ~ k / %}{% endfor %}{% slot n=1 name="C" | lower / %}`;
    const body = `{% fill "x-" ~ k %}1{% endfill %}{% fill name="c" | safe %}2{% endfill %}`;
    expect(card(template, body, { k: "b" })).toBe("12");
  });

  test("must be strings", () => {
    expect(() => card(`{% slot body / %}`, "")).toThrow("{% slot %}: the name must be a string, but is undefined");
    expect(() => card("", `{% fill name=1 / %}`)).toThrow("{% fill %}: the name must be a string, but is 1");
  });

  test("in a loop forward each slot with its data", () => {
    const { define, render } = setUp();
    define("table", `{% slot "a" n=1 / %},{% slot "b" n=2 / %},{% slot "c" %}C{% endslot %}`);
    define(
      "wrapper",
      `{% component "table" %}{% for k in names %}
        {% fill name=k data="d" %}{% slot name=k ...d / %}{% endfill %}
      {% endfor %}{% endcomponent %}`,
      (_, self) => ({ names: Object.keys(self.fills) }),
    );
    const fills = `{% fill "a" data="x" %}a{{ x.n }}{% endfill %}{% fill "b" data="x" %}b{{ x.n }}{% endfill %}`;
    expect(render(`{% component "wrapper" %}${fills}{% endcomponent %}`)).toBe("a1,b2,C");
  });

  test("forwarded data may have a field called name", () => {
    const { define } = setUp();
    const Card = define("card", `{% slot name="row" ...d / %}|{% slot "row" ...d / %}`);
    expect(String(Card({ d: { name: "Al" } }, { row: ({ data }) => data.name }))).toBe("Al|Al");
  });
});

test("component_vars.is_filled tells which fills this call has", () => {
  const template = `{% set is = component_vars.is_filled %}{{ is.top_bar }} {{ is.default }} {{ is.constructor }}`;
  expect(card(template, `{% fill "top-bar" / %}`)).toBe("true false false");
  expect(card(template, "text")).toBe("false true false");
  expect(String(setUp().define("card", template)({}, { "top-bar": undefined, default: html`` }))).toBe(
    "false true false",
  );
});
