// Each line under a directive must fail to compile, and every other line must compile.
import { defineComponent, html, injectionKey, provide, trackDependencies, type Self } from "tagalong";
import { middleware } from "tagalong/node";
import { redisStore } from "tagalong/redis";

export const Counter = defineComponent({
  name: "counter",
  template: ({ start }: { start: number; color?: string }) => html`<button>${start}</button>`,
  cssData: ({ color }) => ({ color }),
  jsData: ({ start }) => ({ count: start, since: new Date() }),
  instanceJs: ({ $els: [button], $data, $signal }) => {
    button.addEventListener("click", () => (button.textContent = `${++$data.count}`), { signal: $signal });
    // @ts-expect-error: a field that jsData does not give
    void $data.total;
    // @ts-expect-error: a field as another type
    $data.count = "1";
    // @ts-expect-error: a date arrives as text
    $data.since satisfies Date;
  },
});

Counter({ start: 1 });
// @ts-expect-error: a prop of the wrong type
Counter({ start: "1" });
// @ts-expect-error: an unknown prop
Counter({ start: 1, colour: "teal" });
// @ts-expect-error: a missing prop
Counter({ color: "teal" });
// @ts-expect-error: no props at all
Counter();
// @ts-expect-error: a missing prop, for a response
void Counter.renderToResponse({});

export const Stepper = Counter.extend({ name: "stepper", css: "button {}" });
Stepper({ start: 1 });
// @ts-expect-error: a child has its parent's props
Stepper({ start: "1" });

export const Table = defineComponent({
  name: "table",
  template: (_: object, self: Self<object, { default: void; row: { n: number } }>) => [
    self.slot("default"),
    self.slot("row", { data: { n: 1 } }),
    // @ts-expect-error: an unknown slot
    self.slot("rows"),
    // @ts-expect-error: slot data of the wrong type
    self.slot("row", { data: { n: "1" } }),
    // @ts-expect-error: slot data left out
    self.slot("row"),
    // @ts-expect-error: asking about an unknown slot
    self.isFilled("rows"),
  ],
});

Table({}, { default: "text", row: ({ data }) => data.n + 1 });
// @ts-expect-error: a fill for an unknown slot
Table({}, { rows: "text" });
// @ts-expect-error: a field that the slot's data lacks
Table({}, { row: ({ data }) => void data.m });

export const Theme = injectionKey<{ dark: boolean }>("theme");
provide(Theme, { dark: true }, Table());
// @ts-expect-error: a provided value of the wrong type
provide(Theme, { dark: "yes" }, Table());
// @ts-expect-error: a provided value that lacks a field
provide(Theme, {}, Table());

defineComponent({
  name: "toolbar",
  template: (_, self) => {
    // @ts-expect-error: an injected value as another type
    self.inject(Theme).dark satisfies string;
    return self.inject(Theme).dark satisfies boolean;
  },
});

export const components = middleware({ transport: "header" });
// @ts-expect-error: an unknown transport
void trackDependencies(() => Table(), { transport: "cookie" });
// @ts-expect-error: a URL for a client
redisStore("redis://127.0.0.1");
