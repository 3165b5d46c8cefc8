import { expect, test } from "vitest";
import { setUp } from "./setup.js";

const FILLS = { a: "A", b: "B", c: "C" };

test("slots in what a template extends or includes are the component's", () => {
  const { define, file } = setUp();
  file("part.njk", `{% slot "b" / %}`);
  file("base.njk", `{% slot "a" / %}{% include "part.njk" %}`);
  expect(String(define("card", `{% extends "base.njk" %}`)({}, FILLS))).toBe("AB");
});

test("a template's file can include another by a relative path", () => {
  const { define, file } = setUp();
  file("card/part.njk", `{% slot "a" / %}`);
  expect(String(define("card", file("card/card.njk", `[{% include "./part.njk" %}]`))({}, FILLS))).toBe("[A]");
});

test("a template that overrides a block adds its slots and removes the parent's", () => {
  const { define, file } = setUp();
  file(
    "base.njk",
    `{% block one %}{% slot "a" required / %}{% endblock %}|{% block two %}{% slot "b" / %}{% endblock %}`,
  );
  const Card = define(
    "card",
    `{% extends "base.njk" %}{% block one %}{% slot "c" / %}{% endblock %}{% block two %}({{ super() }}){% endblock %}`,
  );
  expect(String(Card({}, FILLS))).toBe("C|(B)");
});

test.each(["isolated", "inherit"] as const)("a caller's block leaves a component's alone, with %s", (context) => {
  const { define, render } = setUp({ context });
  define("card", `{% block title %}own{% endblock %}|{% slot "default" / %}`);
  expect(render(`{% component "card" %}{% block title %}caller's{% endblock %}{% endcomponent %}`)).toBe(
    "own|caller's",
  );
});

test("components work in blocks, and can hold super()", () => {
  const { define, render, file } = setUp();
  define("card", `[{% slot "default" / %}]`);
  file("base.njk", `{% block main %}{% component "card" %}<base>{% endcomponent %}{% endblock %}`);
  const page = `{% extends "base.njk" %}{% block main %}{% component "card" %}{{ super() }}{% endcomponent %}{% endblock %}`;
  expect(render(page)).toBe("[[<base>]]");
  expect(String(define("page", page)())).toBe("[[<base>]]");
});

test("a block in a fill belongs to the template that wrote it, whose children can override it", () => {
  const { define, render, env, file } = setUp();
  define("card", `[{% slot "a" n=1 / %}]`);
  file(
    "base.njk",
    `{% component "card" %}{% fill "a" data="d" %}{% block main %}base{% endblock %}{% endfill %}{% endcomponent %}`,
  );
  expect(env.render("base.njk")).toBe("[base]");
  expect(render(`{% extends "base.njk" %}{% block main %}{{ super() }} child {{ d.n }}{% endblock %}`)).toBe(
    "[base child 1]",
  );
});

test("a block in a fallback shows only while the slot is unfilled", () => {
  const { define, file } = setUp();
  file("base.njk", `{% slot "a" %}{% block main %}base{% endblock %}{% endslot %}`);
  const Card = define("card", `{% extends "base.njk" %}{% block main %}child{% endblock %}`);
  expect([String(Card()), String(Card({}, FILLS))]).toEqual(["child", "A"]);
});

test("an error in a parent's block names the parent", () => {
  const { define, file } = setUp();
  file("base.njk", `\n\n{% block main %}{% component "missing" / %}{% endblock %}`);
  expect(() => String(define("card", `{% extends "base.njk" %}`)())).toThrow(/base\.njk\) \[Line 3/);
});
