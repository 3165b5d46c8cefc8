import nunjucks from "nunjucks";
import { createRegistry, registry, renderToString } from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";
import { describe, expect, onTestFinished, test } from "vitest";
import { setUp } from "./setup.js";

/** Also lists each source that Nunjucks compiles. */
function watched(options = {}) {
  const tools = setUp(options);
  const compiled: string[] = [];
  tools.env.addExtension("watcher", { preprocess: (source) => (compiled.push(source), source) } as any);
  return { ...tools, compiled };
}

describe("the template cache", () => {
  test("compiles a source once, whichever component has it, and never keeps output", () => {
    const { define, compiled } = watched();
    const source = `{{ n }}{% slot "a" / %}`;
    const [One, Two] = [define("one", source), define("two", source)];
    expect([One({ n: 1 }, { a: "a" }), One({ n: 2 }, { a: "b" }), Two({ n: 3 })].map(String)).toEqual([
      "1a",
      "2b",
      "3",
    ]);
    expect(compiled).toEqual([source]);
  });

  test("drops the least recently used", () => {
    const { define, compiled } = watched({ cacheSize: 2 });
    const [a, b, c] = ["a", "b", "c"].map((name) => define(name, name));
    for (const component of [a, b, a, c, a, b]) String(component());
    expect(compiled).toEqual(["a", "b", "c", "b"]);
  });

  test.each([
    [undefined, 128, 128],
    [undefined, 129, 258],
    [null, 300, 300],
  ])("of size %s, given %i sources twice over, compiles %i times", (cacheSize, count, expected) => {
    const { define, compiled } = watched({ cacheSize });
    const components = Array.from({ length: count }, (_, index) => define(`c${index}`, `${index}`));
    for (const component of [...components, ...components]) String(component());
    expect(compiled).toHaveLength(expected);
  });
});

describe("template()", () => {
  test("takes its variables from data, which may be async", async () => {
    const { define } = setUp();
    const data = ({ n }, self) => ({ twice: n * 2, name: self.name });
    expect(String(define("now", "{{ n }}{{ twice }} {{ name }}", data)({ n: 2 }))).toBe("4 now");
    const Later = define("later", "{{ twice }}", (props, self) => Promise.resolve(data(props, self)));
    expect(await renderToString(Later({ n: 3 }))).toBe("6");
  });

  test("leaves the props as they were", () => {
    const props = { n: 1 };
    expect(String(setUp().define("card", "{% set n = 2 %}{{ n }}")(props))).toBe("2");
    expect(props).toEqual({ n: 1 });
  });

  test("reads a file as an editor saved it, by URL or by what import.meta.resolve gives", () => {
    const { define, file } = setUp();
    const url = file("card.njk", Buffer.from("\uFEFFé\r\n{{ n }}", "utf16le"));
    expect([define("a", url), define("b", url.href)].map((Card) => String(Card({ n: 1 })))).toEqual(["é\n1", "é\n1"]);
  });

  test("refuses what is no source, and data that gives no variables", () => {
    const { template, define, file } = setUp();
    expect(() => template("./card.njk")).toThrow('For a file, write new URL("./card.njk", import.meta.url)');
    expect(() => template(new URL("https://example.com/a"))).toThrow("a template's text or a file URL");
    expect(() => template(new URL("gone.njk", file("here.njk", "")))).toThrow("gone.njk does not exist");
    expect(() => template("", {} as any)).toThrow("data must be a function");
    expect(() => String(define("card", "", () => {})())).toThrow(`"card": its data must give an object`);
  });
});

describe("an edited file", () => {
  function edited(dev: boolean) {
    const { define, file, env, compiled } = watched({ registry: createRegistry({ dev }) });
    const save = (n: number) => {
      file("page.njk", `page${n} {% component "card" / %}`);
      file("base.njk", `base${n} {% block main %}{% endblock %}`);
      file("part.njk", `part${n}`);
      return file(
        "card.njk",
        `{% extends "base.njk" %}{% block main %}card${n} {% include "part.njk" %}{% endblock %}`,
      );
    };
    define("card", save(1));
    env.render("page.njk");
    env.render("page.njk");
    expect(compiled).toHaveLength(4);
    save(2);
    return env.render("page.njk");
  }

  test("shows on the next render with dev on, however it is reached", () => {
    expect(edited(true)).toBe("page2 base2 card2 part2");
  });

  test("is not read again with dev off", () => {
    expect(edited(false)).toBe("page1 base1 card1 part1");
  });
});

describe("addComponentTags()", () => {
  test("uses the default registry unless given one", () => {
    const env = new nunjucks.Environment([]);
    registry.define({ name: "hello", template: addComponentTags(env).template("hi") });
    onTestFinished(() => registry.unregister("hello"));
    expect(env.renderString(`{% component "hello" / %}`, {})).toBe("hi");
  });

  test("refuses wrong options, what is no environment, and a second call", () => {
    const add = (options) => () => addComponentTags(new nunjucks.Environment([]), options);
    expect(add({ context: "shared" })).toThrow(`context must be "isolated" or "inherit"`);
    expect(add({ cacheSize: -1 })).toThrow("cacheSize must be a whole number");
    expect(add({ formatter: {} })).toThrow("{ startTag, endTag, parse }");
    expect(add({ registry: new Map() })).toThrow("a registry from createRegistry()");
    expect(add({ alpin: true })).toThrow(`Did you mean "alpine"?`);
    expect(() => addComponentTags(nunjucks as any)).toThrow("expected a Nunjucks environment");
    expect(() => addComponentTags(setUp().env)).toThrow("has the tags already");
  });

  test("leaves Nunjucks' ways of loading and rendering working", async () => {
    const { env, file, render, renderLater } = setUp();
    file("page.njk", `a{% include "gone.njk" ignore missing %}{{ n }}`);
    expect(env.getTemplate("page.njk").render({ n: 1 })).toBe("a1");
    expect(await new Promise((resolve) => (env as any).render("page.njk", (_, html) => resolve(html)))).toBe("a");
    expect(await new Promise((resolve) => env.render("gone.njk", {}, resolve))).toEqual(
      Error("template not found: gone.njk"),
    );
    expect(() => render(`{% include "gone.njk" %}`)).toThrow("template not found");
    await expect(renderLater("{% if %}")).rejects.toThrow("Line 1");
  });
});

test.each([`\n{% component "crad" / %}`, `\n{% component "card" %}`])(
  "the stack, which is all that Express shows, has the place of the fault in %j",
  async (source) => {
    const { env } = setUp();
    const error = await new Promise<any>((resolve) =>
      (env as any).renderString(source, {}, { path: "page.njk" }, resolve),
    );
    expect(error.stack).toMatch(/^Template render error: \(page\.njk\) \[Line 2, Column 4\]\n +{% component.*\n +at /);
    expect(error).toBeInstanceOf(nunjucks.lib.TemplateError);
    expect([error.lineno, error.cause]).toEqual([2, expect.any(Error)]);
  },
);
