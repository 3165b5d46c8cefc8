import fc from "fast-check";
import { expect, test } from "vitest";
import { planFor } from "../../packages/server/html/plan.js";
import { soleRootEnd } from "../../packages/server/html/sole-root.js";
import { seeded } from "./arbitraries.js";

const GAP = "§";

/** The same answer, from a parse. */
function parsed(strings: string[]) {
  const kinds = planFor(strings, true).steps.filter(({ kind }) => kind !== "text");
  return kinds.map(({ kind, before }) => [kind, before.length]);
}

test("a root that is found without a parse is the only one that a parse finds", () => {
  const names = "p div b li table tr td input svg g font math annotation-xml title script textarea select BR".split(
    " ",
  );
  const attributes = [
    "",
    " a",
    " a=b",
    " a=b/",
    ' color="x"',
    " type=hidden",
    " encoding=text/html",
    " a='>' b=\"-->\"",
  ];
  const tag = fc
    .tuple(fc.constantFrom(...names), fc.constantFrom(...attributes), fc.constantFrom(">", ">", "/>", " >"))
    .map((parts) => `<${parts.join("")}`);
  const piece = fc.oneof(
    { arbitrary: tag, weight: 4 },
    { arbitrary: fc.constantFrom(...names.map((name) => `</${name}>`)), weight: 3 },
    fc.constantFrom(GAP, "text", "a|b", " ", "\n", "\u00a0", "<!-- a -->", "<!---->"),
    fc.constantFrom(..."< > <p <!-- --> --!> <!--> <![CDATA[ \" ' <a\ta= <a\tb='</script>'>".split(" ")),
  );
  let found = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const strings = pieces.join("").split(GAP);
      const end = soleRootEnd(strings);
      if (end === undefined) return;
      found++;
      expect(parsed(strings)).toEqual([["root", end]]);
    }),
    seeded(60_000),
  );
  expect(found).toBeGreaterThan(5000);
});

test.each([
  "<svg><font color=red></font><g/></font></svg><p>",
  "<svg><font color=red></font>",
  "<math><annotation-xml encoding=text/html><style/></math><p></p></style>",
  `<p><script><a b="</script></p><p>"></script></p>`,
  `<p></p>${GAP}`,
  `<p a="${GAP}"></p>`,
  "</i><p></p>",
])("%s is left to the parser", (html) => expect(soleRootEnd(html.split(GAP))).toBeUndefined());

test("an ordinary template's root is found, however long its output", () => {
  const start = `\n<ul class="a > b" hidden data-n=1`;
  const rows = `<li title='x'>1 > 0<br/><!-- note --></li>`.repeat(100_000);
  expect(soleRootEnd([`${start} >${rows}`, "</ul>\n"])).toBe(start.length);
});
