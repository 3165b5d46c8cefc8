import { html, raw, renderToString, trackDependencies } from "tagalong";
import { expect, test, vi } from "vitest";
import { later, setUp } from "../server/fixtures.js";

test("a call runs nothing until it is rendered, and each render may take another branch", () => {
  let isOpen = true;
  const template = vi.fn(() => (isOpen ? html`<b></b>` : "closed"));
  const node = setUp().define({ name: "door", template })();
  expect(template).not.toHaveBeenCalled();
  expect(String(node)).toBe("<b></b>");
  isOpen = false;
  expect(String(node)).toBe("closed");
});

test("plain strings are escaped in templates, fills, fallbacks and hook results, and nodes never again", () => {
  const { define } = setUp();
  const Text = define({ name: "text", template: () => "<a" });
  const Hooked = define({ name: "hooked", onRenderAfter: () => "<d" });
  const Card = define({
    name: "card",
    template: (_, self) => [Text(), self.slot("x"), self.slot("y", { fallback: "<c" }), Hooked(), self.slot("z")],
  });
  expect(String(Card({}, { x: "<b", z: html`<i>${raw("&lt;")}</i>` }))).toBe("&lt;a&lt;b&lt;c&lt;d<i>&lt;</i>");
});

test("self.id is the token's id, and is new for each render of one node", () => {
  const node = setUp().define({ name: "card", js: "0", template: (_, self) => html`<p id=${self.id}></p>` })();
  const [first, second] = [String(node), String(node)];
  expect(first).toMatch(/^<p id="(\w+)" data-comp="card:\1"><\/p>$/);
  expect(second).not.toBe(first);
});

test("self holds the call's props, name and fills, and may be destructured", () => {
  const seen = vi.fn();
  const Card = setUp().define({
    name: "card",
    template: (_, { props, name, fills, slot }) => (seen(props, name, fills), slot("a")),
  });
  expect(String(Card({ n: 1 }, { a: "A" }))).toBe("A");
  expect(seen).toHaveBeenCalledWith({ n: 1 }, "card", { a: "A" });
});

test("the template and both hooks share one self, with a state for each render", () => {
  const selves = new Set();
  const Card = setUp().define({
    name: "card",
    onRenderBefore: (_, self) => (
      selves.add(self),
      (self.state.steps = [...((self.state.steps as string[]) ?? []), "before"])
    ),
    template: (_, self) => void (selves.add(self), (self.state.steps as string[]).push("template")),
    onRenderAfter: (_, self) => (selves.add(self), String(self.state.steps)),
  });
  expect([String(Card()), String(Card()), selves.size]).toEqual(["before,template", "before,template", 2]);
});

test("the request reaches any depth, fills and other engines, past an await, and concurrent renders keep their own", async () => {
  const { define, track } = setUp();
  const Who = define({ name: "who", template: (_, self) => String(self.request) });
  const Page = define({
    name: "page",
    template: async (_, self) => [await later(Who()), self.slot("default"), raw(String(Who()))],
  });
  const results = await Promise.all(["a", "b"].map((request) => track(Page({}, { default: Who() }), { request })));
  expect(results.map(({ html }) => html)).toEqual(["aaa", "bbb"]);
  expect(String(Who())).toBe("undefined");
});

test("a tracked render within another inherits its request and nonce", async () => {
  const { define, track } = setUp();
  const Who = define({ name: "who", template: (_, self) => String(self.request) });
  const Frame = define({
    name: "frame",
    template: async () => (await trackDependencies(() => html`<body>${Who()}</body>`)).html,
  });
  expect((await track(Frame(), { request: "ann", nonce: "n0" })).html).toMatch(/nonce=&quot;n0&quot;.*ann/);
});

test("globals are computed once per request, and are empty without one", async () => {
  const globals = vi.fn((request) => ({ user: request.user }));
  const { define, track } = setUp({ globals });
  const Who = define({ name: "who", template: (_, self) => raw(JSON.stringify(self.globals)) });
  const request = { user: "ann" };
  expect((await track([Who(), Who()], { request })).html).toBe('{"user":"ann"}'.repeat(2));
  await track(Who(), { request });
  expect((await track(Who(), { request: { user: "bo" } })).html).toContain("bo");
  expect([String(Who()), globals.mock.calls.length]).toEqual(["{}", 2]);
});

test("an async component in a synchronous spot names itself and the fix", async () => {
  const Slow = setUp().define({ name: "slow", template: () => later("done") });
  expect(() => String(html`<p>${Slow()}</p>`)).toThrow(/^Component "slow": .*async.*await renderToString\(node\)/);
  expect(await renderToString(html`<p>${Slow()}</p>`)).toBe("<p>done</p>");
});

test("renders that run at once within one do not mix up their paths", async () => {
  const { define, track } = setUp();
  const Fine = define({ name: "fine", template: () => later("") });
  const Broken = define({ name: "broken", template: async () => Promise.reject(new Error(await later(later("no")))) });
  const Page = define({ name: "page", template: () => Promise.all([Fine(), Broken(), Fine()].map(renderToString)) });
  await expect(track(Page())).rejects.toThrow('Component "broken": no (in page > broken)');
});
