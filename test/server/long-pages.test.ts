import fc from "fast-check";
import { html, raw, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { Chunks } from "../../packages/server/html/chunks.js";
import { seeded } from "../html/arbitraries.js";
import { asForeignString, later, numberIds, setUp } from "./fixtures.js";

const items = Array.from({ length: 20_000 }, (_, index) => `${index},`);
const joined = items.join("");

test("chunks read as their whole text does, wherever they are cut", () => {
  const text = (minLength) => fc.string({ unit: fc.constantFrom("a", "b"), minLength, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(text(0)), text(1), fc.nat(12), fc.nat(30), (pieces, needle, start, end) => {
      const read = (text) => [text.length, String(text), text.slice(start, end), text.indexOf(needle, start)];
      expect(read(new Chunks(pieces))).toEqual(read(pieces.join("")));
    }),
    seeded(2000),
  );
});

test("a long list comes out whole in a string, a text-only element, a hook and a stream", async () => {
  const { define, registry } = setUp();
  const Counted = define({
    name: "counted",
    template: () => items,
    onRenderAfter: (_props, _self, { html }) => html.length,
  });
  const stream = streamDependencies(() => [items, later("|"), items], { registry });

  expect(String(html`<p>${items}</p>`)).toBe(`<p>${joined}</p>`);
  expect(String(html`<textarea>${items}</textarea>`)).toBe(`<textarea>${joined}</textarea>`);
  expect(String(Counted())).toBe(`${joined.length}`);
  expect(await new Response(stream).text()).toBe(`${joined}|${joined}`);
});

test.each([
  ["nothing of note", []],
  ["a placeholder", [raw("<!--compo"), raw("nents:js-->")]],
  ["its own tag for a library", [raw('<script src="/li'), raw('b.js"></script>')]],
])("a long document with %s in its middle is tracked as if it were parsed whole", async (_name, [first, second]) => {
  const { define, track } = setUp();
  const Card = define({ name: "card", template: () => html`<p></p>`, css: "p {}", media: { js: "/lib.js" } });
  // A chunk ends after a list's long item, and so between the two halves.
  const page = html`<!doctype html><head></head><body>${Card()}${[html`${joined}${first}`, second, items]}</body>`;

  const parsed = numberIds((await track(asForeignString(page))).html);
  expect(numberIds((await track(page)).html)).toBe(parsed);
  expect(numberIds((await track(String(page))).html)).toBe(parsed);
});
