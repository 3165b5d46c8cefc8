import { attrs, html, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { setUp } from "./setup.js";

describe("provide", () => {
  function withReader() {
    const tools = setUp();
    tools.define("reader", "{{ cfg | dump | safe }}", (_, self) => ({ cfg: self.inject("cfg", null) }));
    return tools;
  }
  const READ = `{% component "reader" / %}`;

  test("gives its keywords to the components in its body, and defines no variable", () => {
    expect(withReader().render(`{% provide "cfg" a=1 %}${READ}[{{ a }}{{ cfg }}]{% endprovide %}${READ}`)).toBe(
      `{"a":1}[]null`,
    );
  });

  test("is overridden by a nearer one only until that closes", () => {
    const page = `{% provide "cfg" a=1 %}{% provide "cfg" b=2 %}${READ}{% endprovide %}${READ}{% endprovide %}`;
    expect(withReader().render(page)).toBe(`{"b":2}{"a":1}`);
  });

  test("around a slot or a caller() reaches into what the caller wrote", () => {
    const { define, render } = withReader();
    define("card", `{% provide "cfg" a=1 %}{% slot "default" / %}{% endprovide %}`);
    expect(render(`{% component "card" %}${READ}{% endcomponent %}`)).toBe(`{"a":1}`);
    const macro = `{% macro m() %}{% provide "cfg" a=2 %}{{ caller() }}{% endprovide %}{% endmacro %}`;
    expect(render(`${macro}{% call m() %}${READ}{% endcall %}`)).toBe(`{"a":2}`);
  });

  test.each(["cfg", '"my-key"', '""', "1"])("refuses the key %s", (key) => {
    expect(() => setUp().render(`{% provide ${key} a=1 / %}`)).toThrow(`in quotes such as "theme", but is ${key}.`);
  });
});

describe("html_attrs", () => {
  const variables = { v: { class: "v", id: `a"b` }, d: { class: "d", type: "button" }, y: "y" };
  const printed = (text: string) => setUp().render(`{% html_attrs ${text} %}`, variables);

  test("takes values and defaults, and appends every keyword", () => {
    const { v, d, y } = variables;
    expect(printed(`v d class="x" class=y`)).toBe(String(attrs(v, { defaults: d, append: { class: ["x", y] } })));
    expect(printed(`v d class="x" class=y`)).toBe(`class="v x y" id="a&quot;b" type="button"`);
  });

  test("prints nothing for nothing", () => {
    expect([printed(""), printed("missing"), printed("/")]).toEqual(["", "", ""]);
  });

  test("takes values and defaults by name, whole or in parts", () => {
    expect(printed("defaults=d attrs=v")).toBe(printed("v d"));
    expect(printed(`attrs:id="a" defaults:id="b" defaults:x-on:click="go" hidden=true title=none`)).toBe(
      `id="a" x-on:click="go" hidden`,
    );
    expect(() => printed(`v attrs:id="a"`)).toThrow(`"attrs" is given both whole`);
  });

  test("appends spreads, lists, and names with colons", () => {
    expect(printed(`class=["a", false, "b"] ...{ class: "c" } x-on:click="go" :open="o"`)).toBe(
      `class="a b c" x-on:click="go" :open="o"`,
    );
  });

  test("guards URLs and event handlers, unless they are marked safe", () => {
    expect(printed(`href="javascript:go()"`)).toBe(`href="about:invalid"`);
    expect(() => printed("onclick=y")).toThrow(/{% html_attrs %}: .*onclick/);
    expect(printed(`onclick="go()" | safe`)).toBe(`onclick="go()"`);
  });
});

describe("the dependency placeholders", () => {
  async function placed(body: string) {
    const { define, render, registry } = setUp();
    define("card", "<p></p>", undefined, { css: "p { color: teal }", js: "start()" });
    const page = `<html><head></head><body>${body}{% component "card" / %}</body></html>`;
    return (await trackDependencies(() => render(page), { registry })).html;
  }

  test("mark where CSS and JS go, apart", async () => {
    const page = await placed("<b>{% component_js_dependencies %}</b><i>{% component_css_dependencies %}</i>");
    expect(page).toMatch(/<b>.*<script[^>]*card\.\w+\.js.*<\/b><i><link[^>]*card\.\w+\.css.*<\/i>/);
  });

  test("or together", async () => {
    expect(await placed("<b>{% component_dependencies %}</b>")).toMatch(/<b><link.*<script[^>]*card\.\w+\.js.*<\/b>/);
  });

  test("take no arguments", () => {
    expect(() => setUp().render(`{% component_dependencies "css" %}`)).toThrow("it takes no arguments");
  });
});

describe("the dynamic component", () => {
  test("renders a name or a component, with all other props and fills", () => {
    const { registry, render } = setUp();
    const Card = registry.define({
      name: "card",
      template: (props, self) => html`${Object.keys(props).join()}:${self.slot("a")}`,
    });
    for (const is of ['"card"', "Card", "kinds.Card"]) {
      const page = `{% component "dynamic" n=1 is=${is} %}{% fill "a" %}A{% endfill %}{% endcomponent %}`;
      expect(render(page, { Card, kinds: { Card } })).toBe("n:A");
    }
  });

  test("names a value that is missing, unknown or no component", () => {
    const dynamic = (text) => () => setUp().render(`{% component "dynamic" ${text} / %}`, { f: () => "<b>" });
    expect(dynamic("")).toThrow("is= must be a component or a registered name, but is undefined");
    expect(dynamic(`is="nope"`)).toThrow(`registered as "nope"`);
    expect(dynamic("is=5")).toThrow("but is 5");
    expect(dynamic("is=f")).toThrow("but is a function");
  });
});
