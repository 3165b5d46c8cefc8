import { createRegistry, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { setUp } from "./setup.js";

const SHOW = "{{ prop }} {{ data }} {{ set }} {{ around }} {{ inner }} {{ alias.n }}";

/** The variables that a component's template sees, and those that its fill sees. */
function seen(options, flag = "") {
  const { define } = setUp(options);
  define("card", `${SHOW}|{% slot "a" n="alias" / %}`);
  const Caller = define(
    "caller",
    `{% set set = "set" %}{% for around, _ in [["around", 0]] %}{% component "card" prop="prop" ${flag} %}
      {% for inner in ["inner"] %}{% fill "a" data="alias" %}${SHOW}{% endfill %}{% endfor %}
    {% endcomponent %}{% endfor %}`,
  );
  const [template, fill] = String(Caller({ data: "data" }))
    .split("|")
    .map((text) => text.match(/\w+/g));
  return { template, fill };
}

describe("context modes", () => {
  const isolated = { template: ["prop"], fill: ["data", "set", "around", "inner", "alias"] };

  test("by default a template sees only its props, and a fill only what is around it", () => {
    expect(seen({})).toEqual(isolated);
    expect(seen({ context: "isolated" })).toEqual(isolated);
  });

  test("with inherit a template sees its caller's variables too, and a fill the props", () => {
    expect(seen({ context: "inherit" })).toEqual({
      template: ["prop", "data", "set", "around"],
      fill: ["prop", "data", "set", "around", "inner", "alias"],
    });
  });

  test("only isolates one call", () => {
    expect(seen({ context: "inherit" }, "only")).toEqual(isolated);
  });

  test.each([
    ["inherit", "2 2 1"],
    ["isolated", "1 1 1"],
  ] as const)("with %s, a prop that shares a caller's name prints as %s", (context, expected) => {
    const { define, render } = setUp({ context });
    define("card", `{% set n = 3 %}{% slot "a" default / %}`);
    const call = (body) => `{% component "card" n=2 %}${body}{% endcomponent %}`;
    const page = `${call("{{ n }}")} ${call(`{% fill "a" %}{{ n }}{% set n = 4 %}{% endfill %}`)} {{ n }}`;
    expect(render(page, { n: 1 })).toBe(expected);
    expect(render(`{% for n in [1] %}${page}{% endfor %}`)).toBe(expected);
  });

  test("with inherit, a loop around only the fill beats a prop", () => {
    const { define, render } = setUp({ context: "inherit" });
    define("card", `{% slot "a" / %}`);
    const body = `{% for n in [3] %}{% fill "a" %}{{ n }}{% endfill %}{% endfor %}`;
    expect(render(`{% component "card" n=2 %}${body}{% endcomponent %}`)).toBe("3");
  });

  test.each(["%s", `{% fill "default" %}%s{% endfill %}`])(
    "with inherit, a fill written as %j sees what data() returned, behind every other variable",
    async (form) => {
      const { define, renderLater, env } = setUp({ context: "inherit" });
      env.addGlobal("site", "global");
      const data = { own: "data", prop: "data", outer: "data", site: "data", unset: "data" };
      define("now", `{% slot "default" / %}`, () => data);
      define("later", `{% slot "default" / %}`, () => Promise.resolve(data));
      const body = form.replace("%s", "{{ own }} {{ prop }} {{ outer }} {{ site }} {{ unset }}");
      const call = (name, flag = "") =>
        renderLater(`{% component "${name}" prop="prop" unset=nil ${flag} %}${body}{% endcomponent %}{{ own }}`, {
          outer: "outer",
        });
      expect([await call("now"), await call("later")]).toEqual(Array(2).fill("data prop outer global data"));
      expect(await call("now", "only")).toBe("  outer global ");
    },
  );

  test("provided values, the request and both kinds of globals cross isolation", async () => {
    const registry = createRegistry({ globals: (request: any) => ({ user: request.user }) });
    const { define, render, env } = setUp({ registry });
    env.addGlobal("site", "shop");
    define("card", "{{ theme }} {{ path }} {{ user }} {{ site }}", (_, self) => ({
      theme: self.inject("cfg").theme,
      path: self.request.path,
      user: self.globals.user,
    }));
    const page = `{% provide "cfg" theme="dark" %}{% component "card" only / %}{% endprovide %}`;
    const { html } = await trackDependencies(() => render(page), { registry, request: { path: "/a", user: "al" } });
    expect(html).toBe("dark /a al shop");
  });
});

describe("a body, which renders after the template around it has moved on,", () => {
  function withBox(source: string, props = {}) {
    const { define, file } = setUp();
    file("ui.njk", "{% macro bold(text) %}<b>{{ text }}</b>{% endmacro %}");
    define("box", `{% slot "default" / %}`);
    return String(define("page", source.replace(/\[(.*?)\]/g, `{% component "box" %}$1{% endcomponent %}`))(props));
  }

  test("sees variables as they were at its tag", () => {
    expect(withBox(`[{{ a }}{{ b }}]{% set a = 2 %}{% set b = 2 %}[{{ a }}{{ b }}]`, { a: 1 })).toBe("122");
  });

  test("sees each loop as it was, nested ones too", () => {
    const source = `{% for a in list %}{% for b in list %}[{{ a }}{{ b }}{{ loop.last }} ]{% endfor %}{% endfor %}`;
    expect(withBox(source, { list: [1, 2] })).toBe("11false 12true 21false 22true ");
  });

  test("sees macros, imports and a macro's arguments", () => {
    const source = `{% import "ui.njk" as ui %}{% from "ui.njk" import bold %}
      {%- macro both(a, b=2) %}[{{ a }}{{ b }}]{% endmacro %}[{{ ui.bold(1) }}{{ bold(2) }}{{ both(3) }}]`;
    expect(withBox(source)).toBe("<b>1</b><b>2</b>32");
  });

  test("is not upset by an import in an untaken branch", () => {
    expect(withBox(`{% if no %}{% import "ui.njk" as ui %}{% endif %}[ok]`)).toBe("ok");
  });
});
