import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../../packages/server/html/scanner.js";
import { readRoot } from "../../packages/server/tracking/marked-root.js";
import { skim } from "../../packages/server/tracking/skim.js";
import { seeded } from "../html/arbitraries.js";

function scan(html: string) {
  const names = new Set<string>();
  new Scanner({ startTag: (tag) => readRoot(tag)?.names.forEach((name) => names.add(name)) }).write(html);
  return names;
}

test("skimming finds what the scanner finds, or gives up", () => {
  const elements = "p div svg math g title script style textarea plaintext foreignObject SCRIPT".split(" ");
  const piece = fc.oneof(
    fc.constantFrom(...elements.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`])),
    fc.tuple(fc.constantFrom(...elements), fc.nat(99)).map(([name, n]) => `<${name} data-comp="c${n} +d:1">`),
    fc.nat(99).map((n) => `<i id=a/ title='>' DATA-COMP="e${n}" hidden>`),
    fc.constantFrom(
      ..."< > <p <!-- --> --!> <!--> <![CDATA[ ]]> <!doctype <? </ \" ' = / a= a=b \u00a0 \n".split(" "),
      " ",
    ),
    fc.constantFrom('<a b="', "<a b='", ' data-comp="f"', " data-comp=g", '<p data-comp="&#104;">', "</body>"),
  );
  let skimmed = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
      const names = skim(pieces.join(""));
      if (names?.size) skimmed++;
      if (names) expect(names).toEqual(scan(pieces.join("")));
    }),
    seeded(30_000),
  );
  expect(skimmed).toBeGreaterThan(3000);
});

test("an ordinary page is skimmed, however long", () => {
  const row = `<li class=row data-comp="row:c1" data-comp-data='{"c1":1}'><svg><title>1 > 0</title></svg>a < b<br/></li>`;
  const page = `<!DOCTYPE html><html><head><script>a<b</script></head><body><!-- <p data-comp="no"> -->
    ${"<p>text</p>".repeat(500_000)}${row.repeat(1000)}<script>a<b</script></body></html>\n`;
  expect(skim(page)).toEqual(new Set(["row"]));
});

test.each([
  '<p data-comp="a:c1:0123456789abcdefghijklmn">',
  '<p data-comp="a" data-comp-css-0123456789abcdefghijklmn>',
  '<link href="/a.css" data-comp-asset>',
  "<script data-comp-manifest>[]</script>",
  "<body></body><p></p></body>",
])("%s is left to the scanner", (html) => expect(skim(html)).toBeUndefined());
