import { setImmediate as nextTurn } from "node:timers/promises";
import { html, raw, renderToString, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { setUp as setUpNunjucks } from "../nunjucks/setup.js";
import { setUp } from "../server/fixtures.js";

/** `Wait({ id })` notes that it has started, and renders once the test has called `finish(id)`. */
function withWaits(options: object = { concurrent: true }) {
  const site = setUp(options);
  const started: unknown[] = [];
  const waiting = new Map();
  const Wait = site.define({
    name: "wait",
    template: ({ id }: { id: unknown }, self) => {
      started.push(id);
      return new Promise((resolve, reject) => waiting.set(id, { resolve, reject })).then(
        () => html`<p>${id}${self.slot("default")}</p>`,
      );
    },
  });
  const settle =
    (how) =>
    async (...ids) => {
      for (const id of ids) {
        waiting.get(id)[how](new Error(`no ${id}`));
        await nextTurn();
      }
    };
  const open = (content) => {
    const reader = streamDependencies(() => content, { registry: site.registry }).getReader();
    return { reader, next: async () => new TextDecoder().decode((await reader.read()).value) };
  };
  const waits = (...ids) => ids.map((id) => Wait({ id }));
  return { ...site, Wait, waits, started, open, finish: settle("resolve"), fail: settle("reject") };
}

test.each([
  ["a list", ([a, b, c]) => [a, b, c]],
  ["a template", ([a, b, c]) => html`${a}${b}${c}`],
  ["nested lists and templates", ([a, b, c]) => [[html`${a}`], html`${[b]}${html`${c}`}`]],
  ["trusted HTML in pieces", ([a, b, c]) => raw([a, b, c])],
  ["a generator", (nodes) => nodes.values()],
  ["what follows a promise", ([a, b, c]) => [Promise.resolve(""), a, b, c]],
])("siblings in %s start together, and keep their order", async (_, arrange) => {
  const { waits, started, finish } = withWaits();
  const result = renderToString(arrange(waits(1, 2, 3)));
  await nextTurn();
  expect(started).toEqual([1, 2, 3]);
  await finish(3, 2, 1);
  expect(await result).toBe("<p>1</p><p>2</p><p>3</p>");
});

test("Nunjucks tags start together, and an alpine slot's content still follows its component", async () => {
  const { registry, started, finish } = withWaits();
  const { define, renderLater } = setUpNunjucks({ registry, alpine: true });
  define("card", '{% component "wait" id=1 %}{% slot "default" alpine / %}{% endcomponent %}');
  const result = renderLater('{% component "card" %}Fill{% endcomponent %}{% component "wait" id=2 / %}');
  await nextTurn();
  expect(started).toEqual([1, 2]);
  await finish(2, 1);
  expect(await result).toMatch(/^<p>1<div.*<\/p><template.*Fill.*<\/template><p>2<\/p>$/);
});

test("the children of a later sibling do not wait for an earlier one", async () => {
  const { Wait, waits, started, finish, define, track } = withWaits();
  const Page = define({
    name: "page",
    css: "p {}",
    template: () => [waits(1), Wait({ id: 2 }, { default: waits(3, 4) })],
  });
  const result = track(Page());
  await finish(2, 4, 3);
  expect(started).toEqual([1, 2, 3, 4]);
  await finish(1);
  expect((await result).html).toMatch(/^<p data-comp="page">1<\/p><p data-comp="\+page">2<p>3<\/p><p>4<\/p><\/p>/);
});

test.each([
  [false, undefined, undefined, [1]],
  [true, false, undefined, [1, 3]],
  [true, false, true, [1, 3]],
  [false, true, undefined, [1, 2]],
  [false, true, false, [1]],
])(
  "with concurrent %s on the registry, %s on a parent and %s on its child, %j start",
  (concurrent, outer, inner, ids) => {
    const { define, waits, started, track } = withWaits({ concurrent });
    const Inner = define({ name: "inner", concurrent: inner, template: (_, self) => self.slot("default") });
    const Base = define({ name: "base", concurrent: outer, template: () => Inner({}, { default: waits(1, 2) }) });
    void track([Base.extend({ name: "outer" })(), waits(3)]);
    expect(started).toEqual(ids);
  },
);

test("no more siblings are under way than the limit, and each that is written makes room", async () => {
  const { waits, started, finish, track } = withWaits({ concurrent: true, limits: { concurrency: 3 } });
  void track(waits(1, 2, 3, 4, 5, 6, 7).flatMap((node) => [node, html`<hr />`]));
  expect(started).toEqual([1, 2, 3]);
  await finish(2);
  expect(started).toEqual([1, 2, 3]);
  await finish(1);
  expect(started).toEqual([1, 2, 3, 4, 5]);

  const byDefault = withWaits();
  void byDefault.track(byDefault.waits(...Array(100).keys()));
  expect(byDefault.started).toHaveLength(64);
});

test("the first error in source order is thrown, with its own path, and what follows it stops", async () => {
  const { Wait, waits, started, finish, fail, define, track } = withWaits();
  const Page = define({ name: "page", template: () => [waits(1, 2, 3), Wait({ id: 4 }, { default: waits(5) })] });
  const result = track(Page()).catch((error) => error.message);
  await fail(3, 2);
  await finish(1);
  expect(await result).toBe('Component "wait": no 2 (in page > wait)');
  await finish(4);
  expect(started).toEqual([1, 2, 3, 4]);
});

test("a stream sends each sibling once all before it are sent, and part of one that is still waiting", async () => {
  const { Wait, waits, finish, open } = withWaits();
  const { next } = open(html`<h1></h1>${waits(1)}${Wait({ id: 2 }, { default: waits(3) })}${waits(4)}`);
  expect(await next()).toBe("<h1></h1>");
  await finish(4, 2, 1);
  expect(await next()).toBe("<p>1</p><p>2");
  await finish(3);
  expect(await next()).toBe("<p>3</p></p><p>4</p>");
});

test.each([true, false])("cancelling a stream starts nothing more (concurrent: %s)", async (concurrent) => {
  const { Wait, waits, started, finish, open, define } = withWaits({ concurrent, limits: { concurrency: 2 } });
  const Boundary = define({
    name: "boundary",
    template: (_, self) => self.slot("default"),
    onRenderAfter: () => waits("sorry"),
  });
  const rows = [1, 2, 3].map((id) => Boundary({}, { default: Wait({ id }, { default: waits("child") }) }));
  const { next, reader } = open([html`<h1></h1>`, ...rows]);
  await next();
  const before = [...started];
  await reader.cancel();
  await finish(...before.toReversed());
  expect(started).toEqual(concurrent ? [1, 2] : [1]);
});

test("an endless sibling goes only so far ahead, and is closed when the render fails", async () => {
  const { waits, fail, track } = withWaits();
  let made = 0;
  let isClosed = false;
  async function* rows() {
    try {
      while (++made < 10_000) yield await Promise.resolve("x".repeat(1000));
    } finally {
      isClosed = true;
    }
  }
  const result = track([waits(1), rows()]).catch((error) => error.message);
  await nextTurn();
  expect([made > 1, made < 100, isClosed]).toEqual([true, true, false]);
  await fail(1);
  expect([await result, made < 100, isClosed]).toEqual(['Component "wait": no 1', true, true]);
});

test("a sibling that went as far ahead as it may carries on in its turn", async () => {
  const { waits, finish, track } = withWaits();
  async function* rows() {
    for (let row = 0; row < 200; row++) yield await Promise.resolve("x".repeat(1000));
  }
  const result = track([waits(1), [nextTurn(""), rows()]]);
  await nextTurn();
  await finish(1);
  expect((await result).html).toBe(`<p>1</p>${"x".repeat(200_000)}`);
});

test("a page with no async component still renders at once", () => {
  const Item = withWaits().define({ name: "item", template: () => html`<i></i>` });
  expect(String(html`${[Item(), Item()]}`)).toBe("<i></i><i></i>");
});
