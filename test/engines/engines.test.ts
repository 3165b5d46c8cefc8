import ejs from "ejs";
import { Eta } from "eta";
import Handlebars from "handlebars";
import { raw as honoRaw } from "hono/html";
import { jsx } from "hono/jsx";
import pug from "pug";
import { createRegistry, html, raw, renderToString, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";

const eta = new Eta();
const helperFor = (Component) => ({ helpers: { card: ({ hash }) => Component(hash) } });

/** `page` calls Card with a title. `panel` escapes a title and holds ready HTML. */
const engines: Record<string, Record<"page" | "panel", (data) => any>> = {
  EJS: {
    page: (data) => ejs.render("<main><%- Card({ title }) %></main>", data),
    panel: (data) => ejs.render("<section><h2><%= title %></h2><%- body %></section>", data),
  },
  Handlebars: {
    page: (data) => Handlebars.compile("<main>{{card title=title}}</main>")(data, helperFor(data.Card)),
    panel: Handlebars.compile("<section><h2>{{title}}</h2>{{body}}</section>"),
  },
  Pug: {
    page: pug.compile("main!= Card({ title })"),
    panel: pug.compile("section\n  h2= title\n  != body"),
  },
  Eta: {
    page: (data) => eta.renderString("<main><%~ it.Card({ title: it.title }) %></main>", data),
    panel: (data) => eta.renderString("<section><h2><%= it.title %></h2><%~ it.body %></section>", data),
  },
  "Hono's JSX": {
    page: ({ Card, title }) => jsx("main", {}, Card({ title })).toString(),
    panel: ({ title, body }) => jsx("section", {}, jsx("h2", {}, title), body).toString(),
  },
};

const title = "<Fish> & chips";
const ESCAPED = "&lt;Fish&gt; &amp; chips";

function setUp() {
  const registry = createRegistry();
  const Card = registry.define({
    name: "card",
    css: "p {}",
    template: (props: { title: string }, self) => html`<p>${props.title}${self.request as string}</p>`,
  });
  const Slow = registry.define({ name: "slow", template: (props: any) => Promise.resolve(Card(props)) });
  async function track(render, options = {}) {
    const tracked = await trackDependencies(render, { registry, transport: "header", ...options });
    return { html: tracked.html, names: tracked.dependencies.map(({ name }) => name) };
  }
  return { registry, Card, Slow, track };
}

describe.each(Object.entries(engines))("%s", (_, { page, panel }) => {
  test("a component in its page is tracked, sees the request, and is escaped once", async () => {
    const { Card, track } = setUp();
    expect(await track(() => page({ Card, title }), { request: "!" })).toEqual({
      html: `<main><p data-comp="card">${ESCAPED}!</p></main>`,
      names: ["card"],
    });
  });

  test("as a component's template it gets its root marked, and holds a slot", async () => {
    const { Card, registry, track } = setUp();
    const Panel = registry.define({
      name: "panel",
      css: "section {}",
      template: (props: { title: string }, self) => raw(panel({ ...props, body: self.slot("default") })),
    });
    expect(await track(() => Panel({ title }, { default: [title, Card({ title })] }))).toEqual({
      html: `<section data-comp="panel"><h2>${ESCAPED}</h2>${ESCAPED}<p data-comp="card">${ESCAPED}</p></section>`,
      names: ["card", "panel"],
    });
  });

  test("an async component is an error that names the fix, and the fix works", async () => {
    const { Slow, track } = setUp();
    await expect(track(() => page({ Card: Slow, title }))).rejects.toThrow("await renderToString(node)");
    const fixed = await track(async () => panel({ title: "", body: raw(await renderToString(Slow({ title }))) }));
    expect(fixed.html).toContain(`</h2><p data-comp="card">${ESCAPED}</p>`);
    expect(fixed.names).toEqual(["card"]);
  });
});

test("Hono's raw() takes a node, for code that is type-checked", async () => {
  const { Card, track } = setUp();
  const { html: page } = await track(() => jsx("main", {}, honoRaw(Card({ title }))).toString());
  expect(page).toBe(`<main><p data-comp="card">${ESCAPED}</p></main>`);
});
