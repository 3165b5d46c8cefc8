import { JSDOM } from "jsdom";
import { renderToString, trackDependencies } from "tagalong";
import { expect, test } from "vitest";
import { setUp } from "./setup.js";

const parse = (markup) => JSDOM.fragment(String(markup));

test("without the option, alpine is ordinary slot data", () => {
  const Card = setUp().define("card", `{% slot "row" alpine="x" / %}`);
  expect(String(Card({}, { row: ({ data }) => data.alpine }))).toBe("x");
});

test("with it, alpine is not slot data, and other slots are as they were", () => {
  const Card = setUp({ alpine: true }).define(
    "card",
    `{% slot "a" / %}{% slot "a" alpine=false / %}{% slot "b" alpine="{}" n=1 / %}`,
  );
  const markup = String(Card({}, { a: "A", b: ({ data }) => `(${Object.keys(data).join()})` }));
  expect(markup).toMatch(/^AA<div.*\(n\)/);
});

test("a target stays at the slot, and the content follows the component's markup, aimed at it", () => {
  const source = `<section title="{{ id }}">{% slot "row" alpine / %}</section>`;
  const Card = setUp({ alpine: true }).define("card", source, (_, { id }) => ({ id }));
  const [section, template] = parse(Card({}, { row: "<fill>" })).children as any;
  const target = section.firstChild;
  expect([target.id, target.className, target.innerHTML]).toEqual([`slot-${section.title}-row`, "slot-outer__row", ""]);
  expect(template.getAttribute("x-teleport")).toBe(`#${target.id}`);
  expect(template.innerHTML).toBe(`<div class="slot-inner__row">&lt;fill&gt;</div>`);
});

test("repeated and oddly named slots get ids that are unique and fit for a selector", () => {
  const source = `{% for name in names %}{% slot name alpine %}{{ loop.index }}{% endslot %}{% endfor %}`;
  const page = parse(setUp({ alpine: true }).define("card", source)({ names: ["a-3", "a", "a", "a", `"b c.`] }));
  const targets = [...page.querySelectorAll("template")].map((template) => [
    [...page.children].indexOf(page.querySelector(template.getAttribute("x-teleport")!)!) + 1,
    Number(template.content.textContent),
  ]);
  expect(targets).toEqual([1, 2, 3, 4, 5].map((n) => [n, n]));
});

test("the content keeps its providers and its dependencies, and may be async", async () => {
  const { define, registry } = setUp({ alpine: true });
  const Card = define("card", `{% provide "cfg" n=1 %}{% slot "row" alpine / %}{% endprovide %}`);
  const Reader = define("reader", "<b>{{ n }}</b>", (_, self) => Promise.resolve(self.inject("cfg")), { css: "b {}" });
  const { html, dependencies } = await trackDependencies(() => Card({}, { row: Reader() }), { registry });
  expect(html).toContain(`<div class="slot-inner__row"><b data-comp="reader">1</b></div></template>`);
  expect(dependencies.map(({ name }) => name)).toEqual(["reader"]);
});

test("an error in the content is not swallowed, and the expression must be text", async () => {
  const { define } = setUp({ alpine: true });
  await expect(renderToString(define("a", `{% slot "row" alpine required / %}`)())).rejects.toThrow("is required");
  expect(() => String(define("b", `{% slot "row" alpine={ n: 1 } / %}`)())).toThrow(
    "a browser-side expression in quotes",
  );
});

test("spread data cannot give the browser an expression", () => {
  const Card = setUp({ alpine: true }).define("card", `{% slot "row" ...row / %}`);
  expect(String(Card({ row: { alpine: "steal()" } }, { row: "text" }))).toBe("text");
});
