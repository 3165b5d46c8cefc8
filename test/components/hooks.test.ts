import { html, raw, renderToString } from "tagalong";
import { describe, expect, test } from "vitest";
import { later, namesIn, setUp } from "../server/fixtures.js";

describe.each([
  ["synchronous", (run) => run],
  [
    "async",
    (run) =>
      async (...args) =>
        run(...args, await later(0)),
  ],
])("%s hooks", (_kind, timed) => {
  const boom = new Error("boom");

  function site() {
    const tools = setUp();
    const Broken = tools.define({
      name: "broken",
      template: timed(() => {
        throw boom;
      }),
    });
    const around = (content, onRenderAfter, more = {}) =>
      tools.define({ name: "around", template: () => content, onRenderAfter: timed(onRenderAfter), ...more })();
    return { ...tools, Broken, around };
  }

  test("run before and after the template and all its descendants, in source order", async () => {
    const steps: string[] = [];
    const step = (word, result?) => timed((props) => (steps.push(`${word} ${props.id}`), result?.(props)));
    const Box = setUp().define<any>({
      name: "box",
      onRenderBefore: step("before"),
      template: step("template", (props) => props.children),
      onRenderAfter: step("after"),
    });
    await renderToString(Box({ id: 1, children: [Box({ id: 2 }), Box({ id: 3 })] }));
    expect(steps.join()).toBe("before 1,template 1,before 2,template 2,after 2,before 3,template 3,after 3,after 1");
  });

  test("see the finished HTML, which stands if they return nothing", async () => {
    let seen;
    const node = site().around(html`<p>${"<"}</p>`, (_props, _self, rendered) => void (seen = rendered), {
      css: "p {}",
    });
    expect(await renderToString(node)).toBe('<p data-comp="around">&lt;</p>');
    expect(seen).toEqual({ html: "<p>&lt;</p>", error: undefined });
  });

  test("see what a descendant threw, which goes on with its path and cause if they return nothing", async () => {
    const { Broken, around, define } = site();
    let seen;
    const Page = define({
      name: "page",
      template: () => around(html`<p>${Broken()}</p>`, (_props, _self, { error }) => void (seen = error)),
    });
    await expect(renderToString(Page())).rejects.toMatchObject({
      message: 'Component "broken": boom (in page > around > broken)',
      cause: boom,
    });
    expect(seen).toBe(boom);
  });

  test("replace the HTML or the error with what they return, and the replaced HTML brings no assets", async () => {
    const { Broken, around, define, track } = site();
    const [Lost, Sorry] = ["lost", "sorry"].map((name) =>
      define({ name, css: "p {}", template: () => html`<p>${name}</p>` }),
    );
    const result = await track([around([Lost(), Broken()], () => Sorry()), "next"], { transport: "header" });
    expect([result.html, namesIn(result)]).toEqual(['<p data-comp="sorry">sorry</p>next', ["sorry"]]);
  });

  test("keep the assets of HTML that they capture and emit again", async () => {
    const { around, define, track } = site();
    const Inner = define({ name: "inner", css: "p {}", template: () => html`<p></p>` });
    const result = await track(
      around(Inner(), (_props, _self, rendered) => html`<div>${raw(rendered.html)}</div>`, { css: "div {}" }),
      { transport: "header" },
    );
    expect([result.html, namesIn(result)]).toEqual([
      '<div data-comp="around"><p data-comp="inner"></p></div>',
      ["around", "inner"],
    ]);
  });

  test("leave later errors their own path once they have handled one", async () => {
    const { Broken, around } = site();
    await expect(renderToString([around(Broken(), () => ""), Broken()])).rejects.toThrow(/^Component "broken": boom$/);
  });
});
