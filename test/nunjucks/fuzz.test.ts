import fc from "fast-check";
import nunjucks from "nunjucks";
import { expect, test, vi } from "vitest";
import { setUp } from "./setup.js";

vi.setConfig({ testTimeout: 300_000 });

const seed = Number(process.env.FUZZ_SEED ?? 20_261_221);
const numRuns = Number(process.env.FUZZ_RUNS ?? 500);

const variables = { n: 3, s: "a b", list: [1, 2], box: { k: "v" } };
const space = fc.constantFrom(" ", "  ", "\n", "\t", " \r\n ");
const quoted = fc
  .string({ unit: fc.constantFrom(..."ab =/.,:#@'\"\\{}%()\n") })
  .map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`);

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie("expression");
  const operator = fc.constantFrom("+", "-", "*", "/", "//", "~", "==", "!=", "<=", ">", "and", "or");
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(quoted, fc.constantFrom("1", "2.5", "-4", "true", "none", "n", "s", "list[1]", "box.k", "s | upper")),
      fc.tuple(inner, space, operator, space, inner).map((parts) => parts.join("")),
      fc.tuple(inner, inner).map(([a, b]) => `[${a}, ${b}]`),
      inner.map((a) => `{ k: ${a} }`),
      inner.map((a) => `(${a}) | default(value=0)`),
      fc.tuple(inner, inner, inner).map(([a, b, c]) => `((${a}) if (${b}) else (${c}))`),
    ),
  };
});

const key = fc
  .oneof(
    fc.string({ unit: fc.constantFrom(..."abr19_-.#@$é"), minLength: 1, maxLength: 6 }),
    fc.constantFrom("is", "in", "if", "else", "not", "and", "or", "none", "only", ":open"),
  )
  .filter((name) => !name.startsWith("..."));

test("any keywords arrive as written, with the values that Nunjucks itself gives", () => {
  const { propsOf, render } = setUp();
  const valueOf = (text: string) => {
    let value: unknown;
    render(`{% set value = ${text} %}{{ keep(value) }}`, { ...variables, keep: (given) => void (value = given) });
    return value;
  };
  const keyword = fc.record({ key, value: expression, before: space, isSpread: fc.boolean() });
  fc.assert(
    fc.property(fc.uniqueArray(keyword, { selector: ({ key }) => key, maxLength: 5 }), (keywords) => {
      const text = keywords
        .map(
          ({ key, value, before, isSpread }) => before + (isSpread ? `...{ "${key}": ${value} }` : `${key}=${value}`),
        )
        .join("");
      const expected = Object.fromEntries(keywords.map(({ key, value }) => [key, valueOf(value)]));
      expect(propsOf(text, variables)).toEqual(expected);
    }),
    { seed, numRuns },
  );
});

test("any text in a tag either compiles, or is an error that names the template, the line and the tag", () => {
  const { env } = setUp({ alpine: true, formatter: "shorthand" });
  const pieces = [
    ..."  ==/.,:#@-+*|~!<\"'\\()[]{}\n",
    ...`a b 1 2. "s" ... }} r/ is not if only default a= name=`.split(" "),
  ];
  const start = fc.constantFrom(`component "spy"`, "spy", "slot", "fill", `provide "p"`, "html_attrs");
  const outcomes = { compiled: 0, refused: 0 };
  fc.assert(
    fc.property(start, fc.array(fc.constantFrom(...pieces), { maxLength: 10 }), (tag, text) => {
      try {
        new nunjucks.Template(`\n{% ${tag} ${text.join("")} / %}`, env, "page.njk", true);
        outcomes.compiled++;
      } catch (error) {
        outcomes.refused++;
        expect((error as Error).message).toContain(`(page.njk) [Line 2, Column 4]\n  {% ${tag.split(" ")[0]}`);
        expect((error as Error).message).not.toMatch(/Cannot read|is not a function|pushToken/);
      }
    }),
    { seed, numRuns: numRuns * 3 },
  );
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(numRuns / 10);
});

test("any text stays text, escaped once, through props, slot data, fills and attributes", () => {
  const { define, render } = setUp();
  define("card", `<p {% html_attrs title=text %}>{{ text }}|{% slot "a" text=text / %}</p>`);
  const page = `{% component "card" text=text %}{% fill "a" data="d" %}{{ d.text }}{% endfill %}{% endcomponent %}`;
  const unit = fc.constantFrom(..."<>&\"'$\0", "&amp;", "{{ 1 }}", "{% slot %}", "<i>Aa0.0;", "123456789012");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const escaped = render("{{ text }}", { text });
      expect(render(page, { text })).toBe(`<p title="${escaped}">${escaped}|${escaped}</p>`);
    }),
    { seed, numRuns: numRuns / 5 },
  );
});
