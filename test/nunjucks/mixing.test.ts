import nunjucks from "nunjucks";
import {
  createRegistry,
  html,
  json,
  provide,
  raw,
  renderToString,
  streamDependencies,
  trackDependencies,
} from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";
import { describe, expect, test } from "vitest";
import { setUp } from "./setup.js";

describe("components written with html and with Nunjucks", () => {
  test("fill each other's slots, with data and fallbacks", () => {
    const { registry, define, render } = setUp();
    registry.define({
      name: "literal",
      template: (_, self) =>
        html`${self.slot("default")}${self.slot("a", { data: { n: 1 }, fallback: html`<i></i>` })}`,
    });
    const fill = `{% fill "a" data="d" default="f" %}<b>{{ d.n }}{{ f }}</b>{% endfill %}`;
    expect(render(`{% component "literal" %}${fill}{% endcomponent %}`)).toBe("<b>1<i></i></b>");
    expect(render(`{% component "literal" %}<hr>{% endcomponent %}`)).toBe("<hr><i></i>");

    const Tagged = define("tagged", `{% slot "body" default / %}{% slot "a" n=1 %}<i></i>{% endslot %}`);
    expect(String(Tagged({}, { default: "<", a: ({ data, fallback }) => html`<b>${data.n}${fallback}</b>` }))).toBe(
      "&lt;<b>1<i></i></b>",
    );
  });

  test("share provided values both ways", () => {
    const { registry, define, render } = setUp();
    registry.define({ name: "literal", template: (_, self) => self.inject<any>("cfg").n });
    const Tagged = define("tagged", "{{ n }}", (_, self) => self.inject("cfg"));
    expect(render(`{% provide "cfg" n=1 %}{% component "literal" / %}{% endprovide %}`)).toBe("1");
    expect(String(provide("cfg", { n: 2 }, Tagged()))).toBe("2");
  });

  test("share roots and dependencies", async () => {
    const { registry, define } = setUp();
    registry.define({ name: "literal", css: "p {}", template: (_, self) => html`<p>${self.slot("default")}</p>` });
    define("inner", "<b></b>", undefined, { css: "b {}" });
    const source = `{% component "literal" %}{% component "inner" / %}{% endcomponent %}<hr>`;
    const Outer = define("outer", source, undefined, { css: "hr {}" });
    const tracked = await trackDependencies(() => Outer(), { registry, transport: "header" });
    expect(tracked.html).toBe(`<p data-comp="outer literal"><b data-comp="inner"></b></p><hr data-comp="+outer">`);
    expect(tracked.dependencies.map(({ name }) => name)).toEqual(["inner", "literal", "outer"]);
  });

  test("run their hooks around their descendants, in source order", () => {
    const { define } = setUp();
    const calls: string[] = [];
    const hooks = {
      onRenderBefore: (props) => calls.push(`<${props.id}`),
      onRenderAfter: (props) => void calls.push(`${props.id}>`),
    };
    define("box", `{% slot "default" / %}`, undefined, hooks);
    const source = `{% component "box" id=1 %}{% component "box" id=2 / %}{% endcomponent %}{% component "box" id=3 / %}`;
    String(define("page", source, undefined, hooks)({ id: 0 }));
    expect(calls.join(" ")).toBe("<0 <1 <2 2> 1> <3 3> 0>");
  });

  test("report an error with the path of components, and keep its cause", () => {
    const { define } = setUp();
    const cause = Error("no stock");
    define("inner", "{{ fail() }}", () => ({
      fail() {
        throw cause;
      },
    }));
    const Outer = define("outer", `{% component "inner" / %}`);
    expect(() => String(Outer())).toThrow(/Component "inner".*no stock \(in outer > inner\)/s);
    expect(() => String(Outer())).toThrow(expect.objectContaining({ cause: expect.objectContaining({ cause }) }));
  });

  test("nest up to the limit, and no further", () => {
    const Nest = setUp().define("nest", `{% if n > 1 %}{% component "nest" n=n - 1 / %}{% else %}end{% endif %}`);
    expect(String(Nest({ n: 256 }))).toBe("end");
    expect(() => String(Nest({ n: 257 }))).toThrow("deeper than the limit of 256");
  });

  test("are highlighted, with their slots", () => {
    const Card = setUp({ registry: createRegistry({ highlight: true }) }).define("card", `{% slot "a" / %}`);
    expect(String(Card())).toMatch(/highlight component card.*highlight slot a/);
  });
});

describe("autoescaping", () => {
  function withBoth() {
    const tools = setUp();
    tools.registry.define({
      name: "literal",
      template: ({ text, box, list }: any) => html`${text}${box?.text}${list}`,
    });
    tools.define("tagged", "{{ text }}{{ box.text }}{{ list[0] }}");
    return tools;
  }

  test.each(["literal", "tagged"])("escapes text once and safe HTML never, in the %s component", (name) => {
    const { render } = withBoth();
    const call = (text) =>
      render(`{% macro m() %}<b>{% endmacro %}{% component "${name}" ${text} / %}`, { node: raw("<b>") });
    expect(call(`text="<b>&"`)).toBe("&lt;b&gt;&amp;");
    for (const safe of [`text="<b>" | safe`, "text=m()", "text=node", "box:text=m()", "...{ text: m() }"]) {
      expect(call(safe)).toBe("<b>");
    }
    expect(call(`box={ text: m() }`)).toBe("<b>");
    expect(call(`list=[m()]`)).toBe("<b>");
  });

  test("a safe string is still a string in a Nunjucks component", () => {
    const { define, render } = setUp();
    define("card", `{{ text | trim }}{{ text | length }}{{ "full" if text.length }}{{ box.text | trim }}`);
    expect(render(`{% component "card" text=" <b> " | safe box:text=" <i> " | safe / %}`)).toBe("<b>5full<i>");
  });

  test("a node prints as HTML wherever it comes from, and a look-alike does not", () => {
    const variables = {
      list: [html`<b>${"<"}</b>`],
      data: json({ a: "<" }),
      fake: { isEscaped: true, toString: () => "<" },
    };
    expect(setUp().render("{{ list[0] }} {{ data }} {{ fake }}", variables)).toBe(
      "<b>&lt;</b> {&quot;a&quot;:&quot;\\u003c&quot;} &lt;",
    );
  });
});

describe("where output becomes a value", () => {
  function inPage(source: string) {
    const { define, file } = setUp();
    define("card", `<p>card{% slot "default" / %}</p>`);
    file("part.njk", `{% component "card" / %}`);
    file("ui.njk", `{% macro wrap() %}{% component "card" %}{{ caller() }}{% endcomponent %}{% endmacro %}`);
    return String(define("page", source)({}, { a: html`<i>a</i>` }));
  }
  const BOTH = `{% component "card" / %}{% slot "a" / %}`;

  test("a set block holds real HTML, which is escaped unless it is marked safe", () => {
    expect(inPage(`{% set x %}${BOTH}{% endset %}{{ x | safe }} {{ x | length }} {{ x }}`)).toBe(
      "<p>card</p><i>a</i> 19 &lt;p&gt;card&lt;/p&gt;&lt;i&gt;a&lt;/i&gt;",
    );
  });

  test("filters see real HTML, from a filter block, a macro or a call", () => {
    expect(inPage(`{% filter striptags %}${BOTH}{% endfilter %}`)).toBe("carda");
    expect(inPage(`{% macro m() %}${BOTH}{% include "part.njk" %}{% endmacro %}{{ m() | striptags }}`)).toBe(
      "cardacard",
    );
    expect(inPage(`{% macro m() %}{{ caller() | striptags }}{% endmacro %}{% call m() %}${BOTH}{% endcall %}`)).toBe(
      "carda",
    );
  });

  test("an include's components survive being kept, passed on and printed", () => {
    const keep = `{% set x %}{% include "part.njk" %}{% endset %}`;
    expect(inPage(`${keep}{{ x | safe }}{% component "card" %}{{ x | trim | safe }}{% endcomponent %}`)).toBe(
      "<p>card</p><p>card<p>card</p></p>",
    );
    expect(inPage(`${keep}<a {% html_attrs title=x %}>`)).toBe(`<a title="&lt;p&gt;card&lt;/p&gt;">`);
    expect(inPage(`{% import "ui.njk" as ui %}{% call ui.wrap() %}{% include "part.njk" %}{% endcall %}`)).toBe(
      "<p>card<p>card</p></p>",
    );
  });

  test.each(["x", "x | upper | safe", "x | lower | safe", "x | striptags", "x | urlencode"])(
    "and fail clearly if changed, as by {{ %s }}",
    (use) => {
      expect(() => inPage(`{% set x %}{% include "part.njk" %}{% endset %}{{ ${use} }}`)).toThrow(
        "was escaped, filtered or kept before the components and slots in it had rendered",
      );
    },
  );
});

describe("async components", () => {
  const LATE = `{% component "late" / %}`;

  test("nest in templates, fills, fallbacks, providers, includes and blocks", async () => {
    const { define, defineLate, file } = setUp();
    defineLate();
    define("box", `{% slot "default" / %}`);
    file("part.njk", LATE);
    file("base.njk", `{% include "part.njk" %}{% block main %}{% endblock %}`);
    const Page = define(
      "page",
      `{% extends "base.njk" %}{% block main %}{% component "box" %}${LATE}{% endcomponent %}
      {%- slot "a" %}${LATE}{% endslot %}{% provide "p" %}${LATE}{% endprovide %}{% endblock %}`,
    );
    expect(await renderToString(Page())).toBe("<p>late</p>".repeat(4));
  });

  test("are awaited by a render with a callback, each in its own request", async () => {
    const { registry, renderLater } = setUp();
    registry.define({ name: "who", template: async (_, self) => String(await Promise.resolve(self.request)) });
    const page = (request) => trackDependencies(() => renderLater(`{% component "who" / %}`), { registry, request });
    expect((await Promise.all([page("a"), page("b")])).map(({ html }) => html)).toEqual(["a", "b"]);
  });

  test("let what precedes them be streamed", async () => {
    const { define, registry } = setUp();
    let release!: (text: string) => void;
    const held = new Promise<string>((resolve) => (release = resolve));
    registry.define({ name: "late", template: () => held });
    const Page = define("page", `<h1>first</h1>${LATE}`);
    const reader = streamDependencies(() => Page(), { registry })
      .pipeThrough(new TextDecoderStream() as any)
      .getReader();
    expect((await reader.read()).value).toBe("<h1>first</h1>");
    release("second");
    expect((await reader.read()).value).toBe("second");
  });

  test("are an error that says what to do, where they cannot be awaited", async () => {
    const { defineLate, render, renderLater } = setUp();
    const node = defineLate()();
    const advice = /Component "late": the content is async, but Nunjucks cannot wait.*outside any macro.*res\.render/;
    expect(() => render(LATE)).toThrow(advice);
    for (const source of [
      `{% macro m() %}${LATE}{% endmacro %}{{ m() }}`,
      `{% set x %}${LATE}{% endset %}`,
      "{{ node }}",
    ]) {
      await expect(renderLater(source, { node })).rejects.toThrow(advice);
    }
  });
});

describe("Nunjucks' own async features", () => {
  test("async filters work in templates, arguments, fills and their names", async () => {
    const { define, env, renderLater } = setUp();
    env.addFilter("slow", (value, done) => setImmediate(() => done(null, value)), true);
    define("card", `{{ n | slow }}{% slot "a" / %}`);
    const fill = `{% fill "a" | slow %}{{ n | slow }}{% endfill %}`;
    const page = `{% for n in [1, 2] %}{% component "card" n=n | slow %}${fill}{% endcomponent %} {% endfor %}`;
    expect(await renderLater(page)).toBe("11 22 ");
  });

  test.each(['{% component "missing" / %}', "{{ missing() }}"])(
    "after an async filter, a failing %s fails the render and not the process",
    async (failing) => {
      const { env, renderLater } = setUp();
      env.addFilter("slow", (value, done) => setImmediate(() => done(null, value)), true);
      await expect(renderLater(`{{ 1 | slow }}${failing}`)).rejects.toThrow("missing");
    },
  );

  test.each(['{{ "" | batched }}', '{% include "part" %}'])(
    "where one callback answers two renders at %s, each keeps its own request",
    async (waits) => {
      const waiting: (() => void)[] = [];
      const batch = (answer) => waiting.push(answer) === 2 && waiting.forEach((wake) => wake());
      const getSource = (path, done) => batch(() => done(null, { path, src: " ", noCache: true }));
      const env = new nunjucks.Environment({ async: true, getSource });
      env.addFilter("batched", (_, done) => batch(() => done(null, " ")), true);
      const registry = createRegistry();
      const { template } = addComponentTags(env, { registry });
      const who = registry.define({ name: "who", template: (_, self: any) => self.request })();
      const Card = registry.define({ name: "card", template: template(`${waits}{{ who }}`, () => ({ who })) });
      const pages = ["ann", "bob"].map((request) => trackDependencies(() => Card(), { registry, request }));
      expect((await Promise.all(pages)).map(({ html }) => html)).toEqual([" ann", " bob"]);
    },
  );

  test("an async loader works in a component's template", async () => {
    const getSource = (path, done) =>
      setImmediate(() => done(null, { path, src: `{% slot "a" / %}!`, noCache: false }));
    const registry = createRegistry();
    const { template } = addComponentTags(new nunjucks.Environment({ async: true, getSource }), { registry });
    const Card = registry.define({ name: "card", template: template(`[{% include "part" %}]`) });
    expect(await renderToString(Card({}, { a: "A" }))).toBe("[A!]");
  });
});
