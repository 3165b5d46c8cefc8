import ejs from "ejs";
import { html, raw, renderToString } from "tagalong";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { setUp as setUpNunjucks } from "../nunjucks/setup.js";
import { later, setUp } from "../server/fixtures.js";

const short = (text) => String(text).replaceAll("data-comp-", "");
const slot = (_, self) => self.slot("default");

// A hook, a wait or another engine must not change which component an element belongs to.
describe.each([
  ["nodes", (template) => ({ template })],
  ["a hook", (template) => ({ template, onRenderAfter() {} })],
  ["strings", (template) => ({ template: (props, self) => raw(String(html`${template(props, self)}`)) })],
  [
    "waits",
    (template) => ({ template: (props, self) => [later(""), later(template).then((run) => run(props, self))] }),
  ],
])("through %s", (_, definitionOf) => {
  function site() {
    const { registry } = setUp({ scoped: true, concurrent: true });
    const define = (name, template, more = {}) => registry.define<any>({ name, ...definitionOf(template), ...more });
    return {
      define,
      Card: define("card", (_, self) => html`<div>${self.slot("default", { fallback: html`<u></u>` })}</div>`),
      Bare: define("bare", slot),
      Badge: define("badge", () => html`<b></b>`),
      render: async (template) => short(await renderToString(define("page", template)())),
    };
  }

  test("each root names its innermost scoped component, and the others that share it", async () => {
    const { define, Badge, render } = site();
    const Plain = define("plain", () => [Badge(), html`<i><s></s></i>`], { scoped: false });
    expect(await render(() => define("middle", () => Plain())())).toBe(
      '<b scope="badge" outer="middle page"></b><i scope="middle" outer="page"><s></s></i>',
    );
  });

  test("a fill's top-level elements name its author, and a fallback is the component's own", async () => {
    const { Card, Badge, render } = site();
    const fill = [html`<p><s></s></p>`, "text", Badge()];
    expect(await render(() => html`<main>${Card({}, { default: fill })}${Card()}</main>`)).toBe(
      '<main scope="page"><div scope="card"><p fill="page"><s></s></p>text<b scope="badge" fill="page"></b></div>' +
        '<div scope="card"><u></u></div></main>',
    );
    expect(short(await renderToString(Card({}, { default: html`<p></p>` })))).toBe(
      '<div scope="card"><p fill=""></p></div>',
    );
  });

  test.each([
    ["its slot", (self) => ({ default: self.slot("default") })],
    ["all its fills", (self) => self.fills],
    ["one of its fills", (self) => ({ default: self.fills.default })],
  ])("a fill keeps its author when a component forwards %s", async (_, forward) => {
    const { define, Card, render } = site();
    const Receipt = define("receipt", (_, self) => Card({}, forward(self)));
    const fill = () => Card({}, { default: html`<p></p>` });
    expect(await render(() => Receipt({}, { default: fill }))).toBe(
      '<div scope="card" outer="receipt page"><div scope="card" fill="page"><p fill="page"></p></div></div>',
    );
  });

  test("a fallback that a fill shows stays the component's", async () => {
    const { Card, render } = site();
    expect(await render(() => Card({}, { default: ({ fallback }) => html`${fallback}<p>${fallback}</p>` }))).toBe(
      '<div scope="card" outer="page"><u fill="card"></u><p fill="page"><u fill="card"></u></p></div>',
    );
  });

  test("a fill at a component's top level is its author's root, and not that component's", async () => {
    const { Bare, render } = site();
    const bare = () => Bare({}, { default: html`<p></p>` });
    expect(await render(() => html`${bare()}<main>${bare()}</main>`)).toBe(
      '<p scope="page"></p><main scope="page"><p fill="page"></p></main>',
    );
  });

  test("a component that is not scoped writes as the nearest one that is", async () => {
    const { define, Card, render } = site();
    const Plain = define("plain", (_, self) => Card({}, { default: [html`<i></i>`, self.slot("default")] }), {
      scoped: false,
    });
    expect(await render(() => Plain({}, { default: html`<p></p>` }))).toBe(
      '<div scope="card" outer="page"><i fill="page"></i><p fill="page"></p></div>',
    );
  });
});

const PAGE = '<main scope="page"><div scope="card"><p fill="page"></p><b scope="badge" fill="page"></b></div></main>';

test("Nunjucks templates get the same marks", () => {
  const { define, render } = setUpNunjucks({ registry: setUp({ scoped: true }).registry });
  define("badge", "<b></b>");
  define("card", '<div>{% slot "default" / %}</div>');
  define("page", '<main>{% component "card" %}<p></p>{% component "badge" / %}{% endcomponent %}</main>');
  expect(short(render('{% component "page" / %}'))).toBe(PAGE);
});

test("a scoped component with a schema still inherits a Nunjucks caller's variables", () => {
  const { define, render } = setUpNunjucks({ context: "inherit" });
  define("weight", "{{ unit }}", undefined, { scoped: true, props: z.object({}) });
  expect(render('{% component "weight" / %}', { unit: "kg" })).toBe("kg");
});

test("JSX gets the same marks", () => {
  const { define } = setUp({ scoped: true });
  const Badge = define({ name: "badge", template: () => <b /> });
  const Card = define({ name: "card", template: (_, self) => <div>{self.slot("default")}</div> });
  const Text = () => <p />;
  const template = () => (
    <main>
      <Card>
        <Text />
        <Badge />
      </Card>
    </main>
  );
  expect(short(define({ name: "page", template })())).toBe(PAGE);
});

test("EJS templates get the same marks", () => {
  const { define } = setUp({ scoped: true });
  const Badge = define({ name: "badge", template: () => raw("<b></b>") });
  const Card = define({
    name: "card",
    template: (_, self) => raw(ejs.render('<div><%- self.slot("default") %></div>', { self })),
  });
  const source = '<main><%- Card({}, { default: raw("<p></p>" + Badge()) }) %></main>';
  expect(short(define({ name: "page", template: () => raw(ejs.render(source, { Card, Badge, raw })) })())).toBe(PAGE);
});

test("the marks go beside tokens and variables, and nowhere that markup is text", () => {
  const { define } = setUp();
  const Card = define({
    name: "card",
    scoped: true,
    cssData: () => ({ a: 1 }),
    template: (_, self) => html`<p style="top:0"></p><textarea>${self.slot("default")}</textarea>`,
  });
  expect(short(Card({}, { default: html`<i></i>` }))).toBe(
    '<p style="top:0;--a:1" data-comp="card" scope="card"></p>' +
      '<textarea data-comp="+card" scope="card" style="--a:1"><i></i></textarea>',
  );
});

test("with nothing scoped there are no such marks, and fills are passed as they are", () => {
  const fills = { default: html`<p></p>` };
  const template = (_, self) => html`<div>${self.fills === fills && self.slot("default")}</div>`;
  expect(String(setUp().define({ name: "card", css: "p {}", template })({}, fills))).toBe(
    '<div data-comp="card"><p></p></div>',
  );
});
