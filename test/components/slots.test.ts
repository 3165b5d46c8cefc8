import { html } from "tagalong";
import { expect, test, vi } from "vitest";
import { setUp } from "../server/fixtures.js";

const componentOf = (template, more = {}) =>
  setUp().define({ name: "card", template: (_, self) => template(self), ...more });

test("a slot shows its fill, else its fallback, else nothing", () => {
  const Card = componentOf((self) => html`[${self.slot("default")}|${self.slot("foot", { fallback: "F" })}]`);
  expect([Card({}, { default: "a", foot: "b" }), Card()].map(String)).toEqual(["[a|b]", "[|F]"]);
});

test("an empty fill counts as filled, and an undefined one does not", () => {
  const Card = componentOf((self) => self.slot("a", { fallback: "F" }));
  expect([Card({}, { a: "" }), Card({}, { a: undefined })].map(String)).toEqual(["", "F"]);
});

test("a required slot is an error only when it is reached unfilled, fallback or not", () => {
  const Card = componentOf((self) => self.props.show && self.slot("body", { required: true, fallback: "F" }));
  expect(() => String(Card({ show: true }))).toThrow(/"card".*slot "body" is required/);
  expect([Card({ show: false }), Card({ show: true }, { body: "b" })].map(String)).toEqual(["", "b"]);
});

test("a fill whose slot is absent or never reached is never run, nor is an unused fallback", () => {
  const never = vi.fn();
  const Card = componentOf((self) => (self.slot("unreached"), self.slot("a", { fallback: never })));
  expect(String(Card({}, { absent: never, unreached: never, a: () => "a" }))).toBe("a");
  expect(never).not.toHaveBeenCalled();
});

test("a repeated slot shows its fill each time, with its own data and fallback", () => {
  const Card = componentOf((self) => [
    self.slot("row", { data: { n: 1 }, fallback: "a" }),
    self.slot("row", { data: { n: 2 }, fallback: "b" }),
  ]);
  expect(String(Card({}, { row: "x" }))).toBe("xx");
  expect(String(Card({}, { row: ({ data, fallback }) => html`${data.n}${fallback}!` }))).toBe("1a!2b!");
});

test("a function fill gets {} where the slot has no data", () => {
  const fill = vi.fn();
  String(componentOf((self) => self.slot("a"))({}, { a: fill }));
  expect(fill.mock.calls[0][0].data).toEqual({});
});

test("a slot in a fallback can be filled alone, and yields to the outer fill", () => {
  const Card = componentOf((self) =>
    self.slot("outer", { fallback: html`(${self.slot("inner", { fallback: "i" })})` }),
  );
  expect([Card(), Card({}, { inner: "I" }), Card({}, { inner: "I", outer: "O" })].map(String)).toEqual([
    "(i)",
    "(I)",
    "O",
  ]);
});

test("a slot belongs to the template that wrote it, so fills go deeper only when forwarded, with their data", () => {
  const Panel = componentOf((self) => html`[${self.slot("head", { data: { n: 2 }, fallback: "none" })}]`);
  const render = (fillsOf, head) => String(componentOf((self) => Panel({}, fillsOf(self)))({}, { head }));
  expect(render(() => ({}), "H")).toBe("[none]");
  expect(render((self) => ({ head: self.slot("head") }), "H")).toBe("[H]");
  expect(
    render(
      (self) => ({ head: ({ data }) => self.slot("head", { data }) }),
      ({ data }) => data.n,
    ),
  ).toBe("[2]");
  expect(
    render(
      (self) => self.fills,
      ({ data }) => data.n,
    ),
  ).toBe("[2]");
});

test("isFilled tells only of this call's own fills, and runs none", () => {
  const fill = vi.fn();
  const Card = componentOf((self) => String(["a", "b", "c", "toString"].map(self.isFilled)));
  expect(String(Card({}, { a: fill, b: undefined }))).toBe("true,false,false,false");
  expect(fill).not.toHaveBeenCalled();
});

test("a fill at the top level becomes a root of the component", () => {
  const Card = componentOf((self) => self.slot("default"), { css: "p {}" });
  expect(String(Card({}, { default: html`<p></p>` }))).toBe('<p data-comp="card"></p>');
});

test("a mistyped slot option is an error", () => {
  expect(() => String(componentOf((self) => self.slot("a", { default: "x" }))())).toThrow(
    'Component "card": slot "a": unknown option "default"',
  );
});
