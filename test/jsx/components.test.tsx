import { html, provide, renderToString, streamDependencies, type Content, type Self } from "tagalong";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { later, numberIds, setUp } from "../server/fixtures.js";

test("children and fills go to the slots, and never to the props", () => {
  let seen;
  const Card = setUp().define({
    name: "card",
    template: (props: { title?: string }, self: Self<object, { default: { n: number }; foot: void }>) => {
      seen = props;
      return [self.slot("default", { data: { n: 1 }, fallback: "none" }), "|", self.slot("foot")];
    },
  });
  expect(
    String(
      <Card title="x" fills={{ foot: <b>Paid</b> }}>
        a<i />
      </Card>,
    ),
  ).toBe("a<i></i>|<b>Paid</b>");
  expect(seen).toEqual({ title: "x" });
  expect(
    [<Card />, <Card>{undefined}</Card>, <Card>{null}</Card>, <Card>{({ data }) => data.n}</Card>].map(String),
  ).toEqual(["none|", "none|", "|", "1|"]);
  expect(() => <Card fills={{ default: "a" }}>b</Card>).toThrow("both children and fills.default");
  expect(() => <Card fills={"a" as any}>b</Card>).toThrow("fills are an object");
});

test("key reaches the props of a component and of a function, after a spread too", () => {
  const show = ({ key, id }: { key?: number; id: string }) => `${id}${key} `;
  const [Component, Plain, id] = [setUp().define({ name: "row", template: show }), show, { id: "a" }];
  const rows = [
    <Component key={1} {...id} />,
    <Component {...id} key={2} />,
    <Plain key={3} id="a" />,
    <Plain {...id} key={4} />,
  ];
  expect(String(<>{rows}</>)).toBe("a1 a2 a3 a4 ");
});

test("a plain function gets children as a prop, may be async, and runs when it is rendered", async () => {
  const Theme = setUp().define({ name: "theme", template: (_, self) => self.inject<string>("theme") });
  const Dark = ({ children }: { children: Content }) => provide("theme", "dark", children);
  const Now = () => `${String(<Theme />)}!`;
  const Later = async ({ children }: { children: Content }) => <b>{await later(children)}</b>;
  expect(
    await renderToString(
      <Dark>
        <Later>
          <Now />
        </Later>
      </Dark>,
    ),
  ).toBe("<b>dark!</b>");
});

test("roots are marked through fragments, functions and waits, beside an element's own style", async () => {
  const { define } = setUp();
  const Term = () =>
    later(
      <dt style={{ top: 0 }}>
        <b />
      </dt>,
    );
  const Pair = define({
    name: "pair",
    js: "0",
    cssData: () => ({ a: 1 }),
    template: () => (
      <>
        <Term />
        <dd />
      </>
    ),
  });
  expect(
    numberIds(
      await renderToString(
        <dl>
          <Pair />
        </dl>,
      ),
    ),
  ).toBe(
    '<dl><dt style="top:0;--a:1" data-comp="pair:#1"><b></b></dt><dd data-comp="+pair:#1" style="--a:1"></dd></dl>',
  );
});

test("scoped components and their fills get the marks that html gets", () => {
  const page = (card, main) => {
    const { define } = setUp({ scoped: true });
    const Card = define({ name: "card", template: (_, self) => card(self.slot("default")) });
    return String(define({ name: "page", template: () => main(Card) })());
  };
  const inJsx = page(
    (slot) => <div>{slot}</div>,
    (Card) => (
      <main>
        <Card>
          <p style="top:0">
            <b />
          </p>
          <Card />
        </Card>
      </main>
    ),
  );
  expect(inJsx).toContain('<p style="top:0" data-comp-fill="page"><b>');
  expect(inJsx).toBe(
    page(
      (slot) => html`<div>${slot}</div>`,
      (Card) => html`<main>${Card({}, { default: [html`<p style="top:0"><b></b></p>`, Card()] })}</main>`,
    ),
  );
});

const toNumber = (text: string) => later(Number(text));
describe.each([
  ["Zod", z.strictObject({ count: z.string().transform(Number) })],
  ["Valibot", v.strictObject({ count: v.pipe(v.string(), v.transform(Number)) })],
  ["async Zod", z.strictObject({ count: z.string().transform(toNumber) })],
  ["async Valibot", v.strictObjectAsync({ count: v.pipeAsync(v.string(), v.transformAsync(toNumber)) })],
] as [string, any][])("with props by %s", (_, props) => {
  const Count = setUp().define<any>({
    name: "count",
    props,
    template: ({ count }, self) => (
      <p>
        {count + 1}
        {self.slot("default")}
        {self.slot("unit")}
      </p>
    ),
  });

  test("a tag's attributes are checked, and its children and fills are not", async () => {
    expect(
      await renderToString(
        <Count count="2" fills={{ unit: "kg" }}>
          {" "}
        </Count>,
      ),
    ).toBe("<p>3 kg</p>");
    await expect(
      renderToString(
        <div>
          <Count count={2} />
        </div>,
      ),
    ).rejects.toThrow(/Component "count".*count/s);
  });
});

describe("with concurrent", () => {
  /** Six waits at several depths, none of which ends until the test says so. */
  function gated(concurrent: boolean) {
    const { define, registry, track } = setUp({ concurrent });
    const gates: (() => void)[] = [];
    const wait = () => new Promise<void>((open) => gates.push(open));
    const Plain = ({ n }: { n: number }) => wait().then(() => <i>{n}</i>);
    const Slow = define({ name: "slow", css: "i {}", template: Plain });
    const Page = define({
      name: "page",
      css: "p {}",
      template: () => (
        <>
          <Slow n={1} />
          <p>
            <Slow n={2} />-<Plain n={3} />
          </p>
          <ul>
            {[4, 5].map((n) => (
              <li>
                <Slow n={n} />
              </li>
            ))}
          </ul>
          <Plain n={6} />
        </>
      ),
    });
    return { gates, registry, track, page: <Page /> };
  }
  const HTML =
    '<i data-comp="page slow">1</i><p data-comp="+page"><i data-comp="slow">2</i>-<i>3</i></p><ul data-comp="+page">' +
    '<li><i data-comp="slow">4</i></li><li><i data-comp="slow">5</i></li></ul><i data-comp="+page">6</i>';

  test.each(["tracked", "streamed"])(
    "components and functions start together and keep their order, %s",
    async (how) => {
      const { gates, registry, track, page } = gated(true);
      const result =
        how === "tracked"
          ? track(page).then(({ html }) => html)
          : new Response(streamDependencies(() => page, { registry })).text();
      await expect.poll(() => gates.length).toBe(6);
      for (const open of gates.toReversed()) await later(open());
      expect((await result).replace(/<script.*?<\/script>/g, "")).toBe(HTML);
    },
  );

  test("off, each waits for the one before it", async () => {
    const { gates, page } = gated(false);
    const result = renderToString(page);
    for (let count = 1; count <= 6; count++) {
      expect(await later(0).then(() => gates.length)).toBe(count);
      gates.at(-1)!();
    }
    expect(await result).toBe(HTML);
  });
});

test("a template that looks for its children among its props gets a warning", () => {
  const { define, warnings } = setUp();
  type Props = { children?: Content };
  const templates = {
    taken: ({ children }: Props) => <p>{children}</p>,
    read: (props: Props) => <p>{props.children}</p>,
    both: ({ children }: Props, self: Self) => children ?? self.slot("default"),
    neither: () => <p>text</p>,
  };
  for (const [name, template] of Object.entries(templates)) {
    const Tag = define({ name, template: template as typeof templates.both });
    String(<Tag>text</Tag>);
  }
  String(define({ name: "called", template: templates.taken })({ children: "text" }));
  expect(warnings).toEqual(["taken", "read"].map((name) => expect.stringMatching(`"${name}".*self.slot`)));
});
