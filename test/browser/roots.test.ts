import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

const instanceJs = `record($name + " " + $els.map((el) => el.id || el.localName)); return () => record($name + " stop");`;

/** Swaps what `build` renders into a table's body or a div. */
async function swapIn(build, target = "div", options = {}) {
  const site = await startSite(options);
  const render = build((name, template, extra = {}) => site.registry.define({ name, template, instanceJs, ...extra }));
  site.html(
    "/",
    () =>
      html`<!doctype html>
        <div></div>
        <table>
          <tbody></tbody>
        </table>`,
  );
  site.html("/fragment", render);
  const page = await site.open();
  await page.evaluate(
    async (css) => void (document.querySelector(css)!.innerHTML = await (await fetch("/fragment")).text()),
    target,
  );
  await page.settled();
  return page;
}

test("an instance gets all of its roots, and none of its neighbour's", async () => {
  const page = await swapIn((define) => {
    const Pair = define(
      "pair",
      ({ n }) =>
        html`<dt id="t${n}"></dt>
          text
          <dd id="d${n}"></dd>`,
    );
    return () => [Pair({ n: 1 }), Pair({ n: 2 })];
  });
  expect(await page.records()).toEqual(["pair t1,d1", "pair t2,d2"]);
});

test("nested components share a root, start outermost first, and keep their own data", async () => {
  const page = await swapIn((define) => {
    const data = (text) => ({ jsData: () => ({ text }), instanceJs: `record($data.text); ${instanceJs}` });
    const Inner = define("inner", () => html`<p id="shared"></p>`, data("in"));
    const Outer = define(
      "outer",
      () =>
        html`${Inner({})}
          <p id="second"></p>`,
      data("out"),
    );
    return () => Outer({});
  });
  expect(await page.records()).toEqual(["out", "outer shared,second", "in", "inner shared"]);
});

test("a component with no element starts, and stops with its text", async () => {
  const page = await swapIn((define) => {
    const Text = define("text", () => "just text");
    return () => Text({});
  });
  expect(await page.text("div")).toBe("just text");
  await page.evaluate(() => document.querySelector("div")!.replaceChildren());
  expect(await page.records()).toEqual(["text template", "text stop"]);
});

test("bare rows leave nothing in a table but rows", async () => {
  const page = await swapIn((define) => {
    const Row = define(
      "row",
      ({ id }) =>
        html`<tr id="${id}">
          <td></td>
        </tr>`,
      { css: "tr { order: 3 }" },
    );
    return () => [Row({ id: "a" }), Row({ id: "b" })];
  }, "tbody");
  expect(await page.evaluate(() => [...document.querySelectorAll("table *")].map((el) => el.localName).join())).toBe(
    "tbody,tr,td,tr,td",
  );
  expect(await page.records()).toEqual(["row a", "row b"]);
  expect(await page.style("tr", "order")).toBe("3");
});

test("a component with js alone runs it once, and leaves nothing to wait for", async () => {
  const page = await swapIn((define) => {
    const Plain = define("plain", () => html`<p></p>`, {
      js: `record(document.querySelectorAll("p").length)`,
      instanceJs: undefined,
    });
    return () => [Plain({}), Plain({})];
  });
  expect(await page.records()).toEqual([2]);
});

test("variables that may not be in a style attribute are set, and set again when a morph resets it", async () => {
  const page = await swapIn(
    (define) => {
      const Dot = define("dot", () => html`<p></p>`, { cssData: () => ({ size: "3px" }) });
      return () => Dot({});
    },
    "div",
    { styleAttribute: false },
  );
  expect(await page.style("p", "--size")).toBe("3px");
  // As a morph does, this reads the attribute first. WebKit reports no removal of one that was never read.
  await page.evaluate(() => {
    const root = document.querySelector("p")!;
    if (root.getAttribute("style")) root.removeAttribute("style");
  });
  expect(await page.style("p", "--size")).toBe("3px");
});

test("an instance that names a server variable is told about jsData", async () => {
  const page = await swapIn((define) => {
    const Leaky = define("leaky", () => html`<p></p>`, { instanceJs: `record(serverOnly)` });
    return () => Leaky({});
  });
  expect(await page.reports()).toEqual([
    { name: "leaky", error: expect.stringMatching(/serverOnly.*in the browser.*jsData/) },
  ]);
});
