/** @jsxImportSource hono/jsx */
/* eslint-disable @typescript-eslint/no-base-to-string -- Hono's elements have a toString() that its types hide. */
import { Hono } from "hono";
import { css, Style } from "hono/css";
import { html as honoHtml } from "hono/html";
import { createContext, Suspense, useContext } from "hono/jsx";
import { h } from "preact";
import { createElement } from "react";
import { html, provide, renderToString, type Content } from "tagalong";
import { asJsx, middleware } from "tagalong/hono";
import { jsx } from "tagalong/jsx-runtime";
import { describe, expect, test } from "vitest";
import { later, namesIn, setUp } from "../server/fixtures.js";

function site() {
  const tools = setUp();
  const template = ({ title = "" }: { title?: string }, self) =>
    html`<div>${title}${self.slot("default")}${self.slot("foot")}</div>`;
  return {
    ...tools,
    Box: tools.define({ name: "box", css: "p {}", template: ({ content }: { content: Content }) => content }),
    Card: tools.define({ name: "card", css: "p {}", template }),
    Slow: tools.define({
      name: "slow",
      css: "p {}",
      template: (props: { title?: string }, self) => later(template(props, self)),
    }),
  };
}

const Late = () => later(<b>{"<"}</b>);

describe("an element of Hono's", () => {
  test("is HTML with its roots marked, where a template returns or holds it", () => {
    const { Box } = site();
    const content = [
      <p>
        <b>{"<"}</b>
      </p>,
      honoHtml`<hr a=>${"<"}`,
      html`<i>${(<u />)}</i>`,
    ];
    expect(String(Box({ content }))).toBe(
      '<p data-comp="box"><b>&lt;</b></p><hr a="" data-comp="+box">&lt;<i data-comp="+box"><u></u></i>',
    );
  });

  test("may be async, and is finished as Hono would finish it", async () => {
    const { Box } = site();
    const render = (content) => renderToString(Box({ content }));
    for (const content of [
      <Late />,
      honoHtml`${(<Late />)}`,
      <Suspense fallback="wait">
        <Late />
      </Suspense>,
    ])
      expect(await render(content)).toBe('<b data-comp="box">&lt;</b>');
    expect(
      await render(
        <>
          <Style />
          <p class={css`color: teal`}>
            <Late />
          </p>
        </>,
      ),
    ).toMatch(/<style.*color:teal.*<\/style><p/);
    expect(() => String(Box({ content: <Late /> }))).toThrow("renderToString");
  });

  test("keeps the assets of the components in it", async () => {
    const { Card, track } = site();
    expect(namesIn(await track(html`<main>${honoHtml`${Card()}`}</main>`))).toEqual(["card"]);
  });
});

test("data that only looks like an element never becomes HTML", () => {
  const forged = JSON.parse(
    '{ "isEscaped": true, "toStringToBuffer": "<b>", "tag": "b", "props": {}, "children": [] }',
  );
  expect(() => String(html`${forged}`)).toThrow("an object cannot be rendered");
  expect(String(html`${{ ...forged, toString: () => "<b>" }}${new String("<b>")}`)).toBe("&lt;b&gt;&lt;b&gt;");
});

test.each([
  ["React", createElement("p")],
  ["Preact", h("p", null)],
])("an element of %s's is an error that names the fix", (library, element: any) => {
  for (const node of [site().Box({ content: element }), jsx("p", { children: element })])
    expect(() => String(node)).toThrow(new RegExp(`an element of ${library}'s.*jsxImportSource.*raw\\(\\)`));
});

describe("asJsx", () => {
  test("fills slots with children and fills, and makes no promise unless it must", () => {
    const { Card, warnings } = site();
    const Tag = asJsx(Card);
    expect(
      String(
        <Tag title="<" fills={{ foot: <i /> }}>
          {"<"}
          <b />
        </Tag>,
      ),
    ).toBe('<div data-comp="card">&lt;&lt;<b></b><i></i></div>');
    expect(warnings).toEqual([]);
    expect(() => asJsx((() => "") as any)).toThrow("takes what defineComponent() returns");
  });

  test("renders async components in a Hono app, with the request, providers and Hono's context", async () => {
    const { Slow, define, registry } = site();
    const Theme = createContext("light");
    const Themed = () => <>{useContext(Theme)}</>;
    const SlowTag = asJsx(Slow);
    const Shop = asJsx(define({ name: "shop", template: (_, self) => provide("shop", "tea", self.slot("default")) }));
    const Where = asJsx(
      define({
        name: "where",
        template: (_, self) => `${self.inject<string>("shop")}${(self.request as any).req.path}`,
      }),
    );
    const app = new Hono().use(middleware({ registry })).get("/a", (c) =>
      c.html(
        <Theme.Provider value="dark">
          <Shop>
            <SlowTag>
              <Late />
              <Where />
              <Themed />
            </SlowTag>
          </Shop>
          <SlowTag title="2" />
        </Theme.Provider>,
      ),
    );
    const response = await app.request("/a");
    expect(response.headers.has("component-dependencies")).toBe(true);
    expect((await response.text()).split("<script")[0]).toBe(
      '<div data-comp="slow"><b>&lt;</b>tea/adark</div><div data-comp="slow">2</div>',
    );
  });

  test.each([["text"], [<b />]])("is named, once, if a component gets Hono's children without it", (child) => {
    const { Card, warnings } = site();
    const Tag: any = Card;
    String([<Tag />, Card({ children: "a prop" } as any)]);
    expect(warnings).toEqual([]);
    String([<Tag>{child}</Tag>, <Tag>{child}</Tag>]);
    expect(warnings).toEqual([expect.stringMatching(/Component "card": .*asJsx\(\)/)]);
  });
});
