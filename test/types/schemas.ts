// Each line under a directive must fail to compile, and every other line must compile.
import { type } from "arktype";
import { defineComponent, html, type Component, type Definition, type Self } from "tagalong";
import * as v from "valibot";
import { z } from "zod";

const props = z.object({ count: z.string().transform(Number), label: z.string().default("Items") });

export const Count = defineComponent({
  name: "count",
  props,
  template: ({ count, label }, self) => html`${count.toFixed()} ${label.length} ${self.props.count.toFixed()}`,
  key: ({ count }) => count.toFixed(),
  // @ts-expect-error: a field that the schema lacks
  cssData: ({ color }) => ({ color }),
  jsData: ({ count }) => ({ count }),
  instanceJs: ({ $data }) => $data.count.toFixed(),
  views: {
    GET: (_request, _params, Count) => Count({ count: "1" }),
    // @ts-expect-error: the output, in a view's call
    POST: (_request, _params, Count) => Count({ count: 1 }),
  },
});

Count({ count: "1" });
void Count.renderToResponse({ count: "1" });
// @ts-expect-error: the output for the input
Count({ count: 1 });
// @ts-expect-error: a missing prop
Count();

export const Child = Count.extend({ name: "child", template: ({ count }) => count.toFixed() });
Child({ count: "1" });
// @ts-expect-error: a child has its parent's input
Child({ count: 1, label: "" });

export const Own = Count.extend({
  name: "own",
  props: props.extend({ unit: z.string().default("kg") }),
  template: ({ unit }) => unit.length,
});
Own({ count: "1", unit: "g" });
Own({ count: "1" });

export const Slotted = defineComponent({
  name: "slotted",
  props,
  template: (_, self: Self<z.output<typeof props>, { foot: void }>) => self.slot("foot"),
});
Slotted({ count: "1" }, { foot: "" });
// @ts-expect-error: an unknown fill
Slotted({ count: "1" }, { head: "" });

// @ts-expect-error: a template that disagrees with the schema
defineComponent({ name: "wrong", props, template: ({ count }: { count: string }) => count });

export const Valibot = defineComponent({
  name: "valibot",
  props: v.objectAsync({ count: v.optional(v.pipe(v.string(), v.transform(Number)), "1") }),
  template: ({ count }) => count.toFixed(),
});
Valibot();
// @ts-expect-error: the output for the input
Valibot({ count: 1 });

export const Ark = defineComponent({
  name: "ark",
  props: type({ count: "string.numeric.parse" }),
  template: ({ count }) => count.toFixed(),
});
Ark({ count: "1" });
// @ts-expect-error: the output for the input
Ark({ count: 1 });

// Without a schema, four type parameters say it all, in generic code too.
export const called: Component<{ count: string }, { count: number }> = Count;
export const variantOf = <Props extends object>(base: Component<Props>): Component<Props> =>
  base.extend({ name: "variant" });
export const from = <Props>(definition: Definition<Props>): Component<Props> => defineComponent(definition);
export const Wider = defineComponent({ name: "narrow", template: ({ a }: { a: number }) => a }).extend({
  name: "wider",
  template: ({ a, b }: { a: number; b: number }) => a + b,
});
Wider({ a: 1, b: 2 });
// @ts-expect-error: a prop that the child added is missing
Wider({ a: 1 });
