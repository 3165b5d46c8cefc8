import { createRegistry } from "tagalong";
import type { TagFormatter } from "tagalong/nunjucks";
import { describe, expect, test } from "vitest";
import { setUp } from "./setup.js";

const CARD = `[{{ a }}{% slot "default" / %}]`;

describe("the shorthand formatter", () => {
  test("makes tags that act as the component tag does, which still works", () => {
    const { define, render } = setUp({ formatter: "shorthand" });
    define("card", CARD);
    expect(render(`{% card a=1 %}x{% card a=[1, 2] | join(" ") / %}{% endcard %}`)).toBe("[1x[1 2]]");
    expect(render(`{% component "card" a=1 / %}{% dynamic is="card" a=2 / %}`)).toBe("[1][2]");
  });

  test("tells apart names with hyphens", () => {
    const { define, render } = setUp({ formatter: "shorthand" });
    define("my-card", CARD);
    define("my-box", `({% slot "default" / %})`);
    expect(render(`{% my-card a=1 %}{% my-box %}x{% endmy-box-%} {% endmy-card %}`)).toBe("[1(x)]");
    expect(() => render(`{% my-card %}{% endmy-box %}`)).toThrow("{% my-card %}: it is not closed before {% endmy-box");
    expect(() => render(`{% my-crad / %}`)).toThrow(`Did you mean "my-card"?`);
  });

  test("has a tag while its component is registered", () => {
    const { define, render, registry } = setUp({ formatter: "shorthand" });
    expect(() => render("{% card / %}")).toThrow("unknown block tag: card");
    define("card", CARD);
    const Page = define("page", "{% card / %}");
    expect(String(Page())).toBe("[]");
    registry.unregister("card");
    expect(() => render("{% card / %}")).toThrow("unknown block tag: card");
    expect(() => String(Page())).toThrow(`No component is registered as "card"`);
  });

  test.each(["slot", "if", "for-sale", "endspy", "true", "404"])("refuses a component called %s", (name) => {
    const { define, render } = setUp({ formatter: "shorthand" });
    define(name, "");
    expect(() => render("text")).toThrow(`Component "${name}": its tag "${name}"`);
  });

  test("refuses a clash with another extension's tag", () => {
    const { env, render } = setUp({ formatter: "shorthand" });
    env.addExtension("other", { tags: ["spy"], parse() {} });
    expect(() => render("text")).toThrow("clashes with {% spy %}");
  });

  test("refuses at once a component that is registered already", () => {
    const registry = createRegistry();
    registry.define({ name: "block" });
    expect(() => setUp({ registry, formatter: "shorthand" })).toThrow("clashes with {% block %}");
  });
});

describe("a custom formatter", () => {
  const shared: TagFormatter = {
    startTag: () => "ui",
    endTag: (name) => `end.${name}`,
    parse: ([, name, ...tokens]) => ({ name, tokens }),
  };

  test("gives the tags, and finds the name and the arguments among the tokens", () => {
    const seen: string[][] = [];
    const { define, render } = setUp({
      formatter: { ...shared, parse: (tokens) => (seen.push(tokens), shared.parse(tokens)) },
    });
    define("card", CARD);
    expect(render(`{% ui card a="x y" b=[1, 2] %}!{% end.card %}{% ui card / %}`)).toBe("[x y!][]");
    expect(seen).toEqual([
      ["ui", "card", `a="x y"`, "b=[1, 2]"],
      ["ui", "card"],
    ]);
  });

  test("may add arguments", () => {
    const { define, render } = setUp({
      formatter: { ...shared, parse: ([, name, first]) => ({ name, tokens: [`a=${first}`] }) },
    });
    define("card", CARD);
    expect(render(`{% ui card "x" / %}`)).toBe("[x]");
  });

  test("may not give a tag with white space", () => {
    const { render } = setUp({ formatter: { ...shared, startTag: (name) => (name === "spy" ? "my spy" : name) } });
    expect(() => render("text")).toThrow(`Component "spy": its tag "my spy" must be one word`);
  });

  test("that finds no name is an error", () => {
    expect(() => setUp({ formatter: shared }).render("{% ui / %}")).toThrow("{% ui %}: the formatter's parse() must");
  });
});
