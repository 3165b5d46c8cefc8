import { html, injectionKey, provide, raw } from "tagalong";
import { expect, test } from "vitest";
import { later, setUp } from "../server/fixtures.js";

function site() {
  const tools = setUp();
  const Theme = tools.define({
    name: "theme",
    template: (_, self) => JSON.stringify(self.inject("theme", "-")).replaceAll('"', ""),
  });
  return { ...tools, Theme };
}

test("a value reaches any depth of its content and nowhere else, and adds no markup", () => {
  const { define, Theme } = site();
  const Deep = define({ name: "deep", template: () => html`<p>${Theme()}</p>` });
  expect(String(html`${Theme()}${provide("theme", "a", Deep())}${Theme()}`)).toBe("-<p>a</p>-");
});

test("the nearest provider wins without merging, and the outer applies again after it", () => {
  const { Theme } = site();
  expect(String(provide("theme", { a: 1 }, [provide("theme", { b: 2 }, Theme()), provide("other", 0, Theme())]))).toBe(
    "{b:2}{a:1}",
  );
});

test("a provider around a slot reaches the components in the fill", () => {
  const { define, Theme } = site();
  const Dark = define({ name: "dark", template: (_, self) => provide("theme", "dark", self.slot("default")) });
  expect(String(Dark({}, { default: Theme() }))).toBe("dark");
});

test("a value holds across awaits and other engines, ends with its content, and concurrent renders share none", async () => {
  const { define, track, Theme } = site();
  const Slow = define({
    name: "slow",
    template: async (_, self) => [await later(Theme()), raw(String(Theme())), self.inject<string>("theme")],
  });
  const results = await Promise.all(["a", "b"].map((value) => track([provide("theme", value, Slow()), Theme()])));
  expect(results.map(({ html }) => html)).toEqual(["aaa-", "bbb-"]);
  expect(String(provide("theme", "c", () => raw(String(Theme()))))).toBe("c");
});

test("a separate tracked render sees nothing provided around it", async () => {
  const { track, Theme } = site();
  expect((await track(provide("theme", "a", async () => (await track(Theme())).html))).html).toBe("-");
});

test("without a provider inject gives its fallback, even null, and otherwise an error", () => {
  const Ask = setUp().define({
    name: "ask",
    template: ({ rest }: { rest: [] | [null] | [undefined] }, self) => String(self.inject("user", ...rest)),
  });
  expect([Ask({ rest: [null] }), Ask({ rest: [undefined] })].map(String)).toEqual(["null", "undefined"]);
  expect(() => String(Ask({ rest: [] }))).toThrow('Component "ask": nothing provides "user"');
});

test("an injected object's fields are read-only, but only shallowly, and the original is left alone", () => {
  const value = { count: 0, items: [] as number[] };
  const Use = setUp().define({
    name: "use",
    template: ({ change }: { change }, self) => void change(self.inject("list")),
  });
  expect(() => String(provide("list", value, Use({ change: (list) => list.count++ })))).toThrow(/read only/);
  String(provide("list", value, Use({ change: (list) => list.items.push(1) })));
  expect([value, Object.isFrozen(value)]).toEqual([{ count: 0, items: [1] }, false]);
});

test("a typed key clashes with no other of its name", () => {
  const [Count, Other] = [injectionKey<number>("count"), injectionKey<number>("count")];
  const Show = setUp().define({ name: "show", template: (_, self) => self.inject(Count).toFixed(1) });
  expect(String(provide(Count, 1, provide(Other, 2, provide("count", 3, Show()))))).toBe("1.0");
  expect(() => String(Show())).toThrow('nothing provides "count"');
  expect(() => provide(undefined as any, 1, "")).toThrow("injectionKey()");
});
