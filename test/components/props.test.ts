import { type } from "arktype";
import { html, renderToString } from "tagalong";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { setUp as setUpNunjucks } from "../nunjucks/setup.js";
import { later, setUp } from "../server/fixtures.js";

// Each takes `count` as text and gives a number, fills in `label`, and looks into a list.
const zod = z.object({
  count: z.string().transform(Number),
  label: z.string().default("Items"),
  rows: z.array(z.object({ "row id": z.number() })).optional(),
});
const valibot = {
  count: v.pipe(v.string(), v.transform(Number)),
  label: v.optional(v.string(), "Items"),
  rows: v.optional(v.array(v.object({ "row id": v.number() }))),
};
const arktype = type({
  count: "string.numeric.parse",
  label: "string = 'Items'",
  "rows?": type({ "row id": "number" }).array(),
});

const SCHEMAS: [string, any, boolean][] = [
  ["Zod", zod, false],
  ["Valibot", v.object(valibot), false],
  ["ArkType", arktype, false],
  ["async Zod", zod.extend({ count: z.string().transform((text) => later(Number(text))) }), true],
  [
    "async Valibot",
    v.objectAsync({
      ...valibot,
      count: v.pipeAsync(
        v.string(),
        v.transformAsync((text) => later(Number(text))),
      ),
    }),
    true,
  ],
];

const template = ({ count, label }) => html`<p>${label}: ${count + 1}</p>`;

describe.each(SCHEMAS)("%s", (_, props, isAsync) => {
  test("the template, the hooks, the variables, key and self.props get the output", async () => {
    const seen: unknown[] = [];
    const see = (given) => void seen.push(given);
    const Count = setUp().define({
      name: "count",
      props,
      onRenderBefore: see,
      template: (given, self) => see(given) ?? see(self.props),
      onRenderAfter: see,
      jsData: see,
      cssData: (given) => see(given) ?? {},
      key: (given) => see(given) ?? 1,
    });
    const given = Object.freeze({ count: "2" });
    await renderToString(Count(given));
    expect(seen).toEqual(Array(7).fill({ count: 2, label: "Items" }));
  });

  test("a failure comes at the render, and names the component and each path", async () => {
    const { define } = setUp();
    const Count = define<any>({ name: "count", props, template });
    const node = Count({ count: "1", label: 5, rows: [{ "row id": 1 }, { "row id": "x" }] });
    const error: any = await renderToString(define({ name: "page", template: () => node })()).catch((error) => error);
    expect(error.message).toMatch(
      /^Component "count": .*props\.label: .*props\.rows\[1\]\["row id"\]: .*\(in page > count\)$/,
    );
    expect(error.cause.issues).toHaveLength(2);
  });

  test("String(node) works unless the schema is async", () => {
    const node = setUp().define<any>({ name: "count", props, template })({ count: "2" });
    if (isAsync) expect(() => String(node)).toThrow(/Component "count": the content is async/);
    else expect(String(node)).toBe("<p>Items: 3</p>");
  });

  test("a view's call is checked", async () => {
    const { handle } = setUp().define<any>({
      name: "count",
      props,
      template,
      views: { GET: (_, params, Count) => Count(params) },
    });
    const request = new Request("http://localhost/");
    expect(await (await handle(request, { count: "4" })).text()).toBe("<p>Items: 5</p>");
    await expect(handle(request, {})).rejects.toThrow(/Component "count": .*props\.count/);
  });

  test("a Nunjucks tag's call is checked, and still hands on the caller's variables", async () => {
    const { define, renderLater } = setUpNunjucks({ context: "inherit" });
    const Count = define("count", "{{ label }}: {{ count + 1 }} {{ unit }}", undefined, { props });
    const variables = { unit: "kg", all: { Count } };
    expect(await renderLater('{% component "count" count="2" / %}', variables)).toBe("Items: 3 kg");
    expect(await renderLater('{% component "count" count="2" %}x{% endcomponent %}', variables)).toBe("Items: 3 kg");
    expect(await renderLater('{% component "dynamic" is=all.Count count="2" / %}', variables)).toBe("Items: 3 kg");
    await expect(renderLater('{% component "count" count=2 / %}')).rejects.toThrow(/Component "count": .*props\.count/);
  });
});

test("forwarding fills does not hand on a Nunjucks caller's variables", () => {
  const { define, registry, render } = setUpNunjucks({ context: "inherit" });
  const Inner = define("inner", "[{{ unit }}]");
  registry.define({ name: "outer", template: (_, self) => Inner({}, self.fills) });
  expect(render('{% component "outer" / %}', { unit: "kg" })).toBe("[]");
});

test("a child inherits the schema, or replaces it", () => {
  const Count = setUp().define({ name: "count", props: zod, template });
  expect(String(Count.extend({ name: "same" })({ count: "1" }))).toBe("<p>Items: 2</p>");
  const props = z.object({ count: z.number(), label: z.string().default("Own") });
  expect(String(Count.extend({ name: "own", props })({ count: 1 }))).toBe("<p>Own: 2</p>");
});

test("a call without props is checked as an empty object", () => {
  const props = z.object({ label: z.string().default("Items") });
  expect(String(setUp().define({ name: "label", props, template: ({ label }) => label })())).toBe("Items");
});

test("a message lists 50 faults, and its cause has them all", () => {
  const List = setUp().define<any>({ name: "list", props: z.object({ ids: z.array(z.number()) }) });
  expect(() => String(List({ ids: Array(1000).fill("x") }))).toThrow(/ids\[49\]: [^;]*; and 950 more$/);
});

test.each([{ count: z.number() }, ["count"], null, () => ({})])("props that are no schema are refused: %o", (props) => {
  expect(() => setUp().define({ name: "count", props } as any)).toThrow(/"count": props must be a Standard Schema/);
});
