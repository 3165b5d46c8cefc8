import { html } from "tagalong";
import { expect, test } from "vitest";
import { setUp } from "../server/fixtures.js";

test("a child inherits what it leaves out, overrides the rest wholly, and leaves its parent unchanged", async () => {
  const { define, entryOf, text } = setUp();
  const Card = define({
    name: "card",
    template: () => html`<p></p>`,
    css: ".card {}",
    js: '"card"',
    cssData: () => ({ a: 1 }),
    key: () => 1,
  });
  const before = [String(Card()), await entryOf("card")];
  const Note = Card.extend({ name: "note", css: ".note {}" });

  const note = await entryOf("note");
  expect(String(Note())).toMatch(/^<p data-comp="note:\w+" style="--a:1"><\/p>$/);
  expect(await text(note.css![0])).toBe(".note {}");
  expect(await text(note.js![0])).toContain('"card"');
  expect([note.css!.length, note.depth]).toEqual([1, 1]);
  expect([String(Card()), await entryOf("card")]).toEqual(before);
});

test("a child needs a name of its own", () => {
  expect(() =>
    setUp()
      .define({ name: "card" })
      .extend({} as any),
  ).toThrow("name is undefined");
});

test("media accumulates, ancestors first, without repeats, unless it says whose to take", async () => {
  const { define, entryOf } = setUp();
  const [Base, X, Y] = ["a", "x", "y"].map((name) => define({ name, media: { js: `/${name}.js` } }));
  const Child = Base.extend({ name: "child", media: { js: ["/b.js", "/a.js"] } });
  Child.extend({ name: "grandchild" });
  Child.extend({ name: "alone", media: { js: "/c.js", extend: false } });
  Child.extend({ name: "mixed", media: { js: "/c.js", extend: [X, Y] } });
  const scripts = await Promise.all(
    ["child", "grandchild", "alone", "mixed"].map(async (name) => (await entryOf(name)).js),
  );
  expect(scripts).toEqual([["/a.js", "/b.js"], ["/a.js", "/b.js"], ["/c.js"], ["/x.js", "/y.js", "/c.js"]]);
});
