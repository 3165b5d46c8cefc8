import { setImmediate as tick } from "node:timers/promises";
import { JSDOM } from "jsdom";
import { createRegistry, defineComponent, html, renderToString, trackDependencies } from "tagalong";
import { expect, test } from "vitest";
import { Tab, Tablist } from "../../examples/demo/components/tabs/tabs.js";

const tab = (header, content: any = header, props = {}) => Tab({ header, ...props }, { default: content });
const list = (props, ...tabs) => Tablist(props, { default: tabs });
const parse = (node) => JSDOM.fragment(String(node));
const values = (root, selector, name) => [...root.querySelectorAll(selector)].map((found) => found.getAttribute(name));

test("a list is named Tabs by default, and its id is its name's slug unless it is given one", () => {
  const identify = (props) => {
    const root = parse(list(props, tab("A")));
    return [...values(root, "[role=tablist]", "aria-label"), ...values(root, ".tablist", "id")];
  };
  expect(identify({})).toEqual(["Tabs", "tabs"]);
  expect(identify({ name: " My Café: Shop! " })).toEqual([" My Café: Shop! ", "my-café-shop"]);
  expect(identify({ name: "Shop", id: "own" })).toEqual(["Shop", "own"]);
});

test("buttons and panels refer to each other, by the tab's id or else by both slugs", () => {
  const root = parse(list({ id: "shop" }, tab("Size Guide"), tab("Care", "", { id: "Wash" })));
  const buttons = ["shop_size-guide_tab", "Wash_tab"];
  const panels = ["shop_size-guide_content", "Wash_content"];

  expect(values(root, "[role=tablist] > button[role=tab]", "id")).toEqual(buttons);
  expect(values(root, "[role=tab]", "aria-controls")).toEqual(panels);
  expect(values(root, "[role=tabpanel]", "id")).toEqual(panels);
  expect(values(root, "[role=tabpanel]", "aria-labelledby")).toEqual(buttons);
});

test("attribute maps reach the container, the list, each button and each panel, and cannot undo a role", () => {
  const props = {
    containerAttrs: { class: "wide" },
    listAttrs: { title: "list" },
    buttonAttrs: { class: "pill", role: "link" },
    panelAttrs: { lang: "fr" },
  };
  const root = parse(list(props, tab("A"), tab("B")));

  expect(root.firstElementChild!.className).toBe("wide tablist");
  expect(values(root, "[role=tablist]", "title")).toEqual(["list"]);
  expect(values(root, "[role=tab]", "class")).toEqual(["pill", "pill"]);
  expect(values(root, "[role=tabpanel]", "lang")).toEqual(["fr", "fr"]);
});

test("a panel holds its tab's trimmed HTML, and nothing else of the list's content is left", () => {
  const root = parse(list({}, "stray", tab("A", ["\n  ", html`<b>bold</b>`, " "]), html`<hr />`));

  expect(root.querySelector("[role=tabpanel]")!.innerHTML).toBe("<b>bold</b>");
  expect(root.textContent.replace(/\s/g, "")).toBe("Abold");
  expect(root.querySelector("hr")).toBe(null);
});

test("headers and content that are text stay text", () => {
  const root = parse(list({ name: `"><i>` }, tab("<i>", "<i>")));
  expect(root.querySelector("i")).toBe(null);
  expect(root.textContent.replace(/\s/g, "")).toBe("<i><i>");
});

test.each([
  [undefined, 0],
  ["tabs_c_tab", 2],
])("with selectedTab %s, panel %i alone is shown", (selectedTab, index) => {
  const root = parse(list({ selectedTab }, tab("A"), tab("B"), tab("C")));
  const only = (yes, no) => [no, no, no].with(index, yes);

  expect(values(root, "[role=tabpanel]", "hidden")).toEqual(only(null, ""));
  expect(values(root, "[role=tab]", "aria-selected")).toEqual(only("true", "false"));
  expect(values(root, "[role=tab]", "tabindex")).toEqual(only("0", "-1"));
});

test("a disabled tab says so", () => {
  const root = parse(list({}, tab("A"), tab("B", "", { disabled: true })));
  expect(values(root, "[role=tab]", "aria-disabled")).toEqual([null, "true"]);
});

test("async tabs keep their order, and lists that render at once keep their own tabs", async () => {
  const render = (name) => renderToString(list({ name }, tab("Slow", tick("late")), tab("Fast")));
  const roots = (await Promise.all([render("a"), render("b")])).map(parse);

  expect(roots.map((root) => values(root, "[role=tab]", "id"))).toEqual([
    ["a_slow_tab", "a_fast_tab"],
    ["b_slow_tab", "b_fast_tab"],
  ]);
  expect(roots[0].querySelector("#a_slow_content")!.textContent).toBe("late");
});

test("async tabs keep their order in a concurrent registry", async () => {
  const registry = createRegistry({ concurrent: true });
  for (const component of [Tab, Tablist]) registry.register(component);
  const page = list({ name: "a" }, tab("Slow", tick("late")), tab("Fast"));
  const root = parse((await trackDependencies(() => page, { registry })).html);

  expect(values(root, "[role=tab]", "id")).toEqual(["a_slow_tab", "a_fast_tab"]);
});

test("components in a panel keep their assets, and two lists get one deferred Alpine", async () => {
  const Price = defineComponent({ name: "price", template: () => html`<b>9</b>`, css: "b { color: red }" });
  const page = [list({ id: "a" }, tab("A", Price())), list({ id: "b" }, tab("B"))];
  const tracked = await trackDependencies(() => page, { type: "document" });

  expect(tracked.dependencies.map(({ name }) => name).sort()).toEqual(["price", "tablist"]);
  // The runtime loads it once the client has run, so it is in the manifest and has no tag.
  const scripts = tracked.dependencies.flatMap(({ js = [] }) => js) as Record<string, string>[];
  expect(scripts.filter(({ src }) => src?.endsWith("cdn.min.js")).map(({ defer }) => defer)).toEqual([""]);
  expect(values(parse(tracked.html), "script[src$='cdn.min.js']", "defer")).toEqual([]);
});

test("a whole list works inside a tab", () => {
  const root = parse(list({ id: "out" }, tab("A", list({ id: "in" }, tab("X"), tab("Y"))), tab("B")));

  expect(values(root, "#out > [role=tablist] > *", "id")).toEqual(["out_a_tab", "out_b_tab"]);
  expect(values(root, "#out_a_content > #in > [role=tablist] > *", "id")).toEqual(["in_x_tab", "in_y_tab"]);
});

test.each([
  ["a tab outside a list", tab("Lost"), `Component "tab": "Lost" has no Tablist`],
  ["a tab straight inside a tab", list({}, tab("Outer", tab("Inner"))), `Component "tab": "Inner" has no Tablist`],
  ["two tabs with one id", list({}, tab("A b"), tab("a B")), `two tabs have the id "tabs_a-b"`],
  ["a selectedTab that is no button's id", list({ selectedTab: "a" }, tab("A")), /selectedTab is "a".*tabs_a_tab/],
])("%s is an error", (_, node, message) => {
  expect(() => String(node)).toThrow(message);
});
