import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { layout } from "../support/widget.js";

const LANES = 10;

/** Swaps in several places at once, half of them through fetch and half through XHR. */
function swap(times: number) {
  const byFetch = async () => (await fetch("/fragment")).text();
  const byXhr = () =>
    new Promise<string>((resolve) => {
      const request = new XMLHttpRequest();
      request.onload = () => resolve(request.responseText);
      request.open("GET", "/fragment");
      request.send();
    });
  const lanes = [...document.querySelectorAll("div")].map(async (lane, index) => {
    for (let count = 0; count < times; count++) lane.innerHTML = await (index % 2 ? byFetch() : byXhr());
  });
  return Promise.all(lanes).then(() => {});
}

test("10,000 swaps leave no nodes, listeners or records behind", { timeout: 600_000 }, async () => {
  const site = await startSite({ styleAttribute: false });
  const Row = site.registry.define({
    name: "row",
    template: () => html`<b>First root</b><i>Second root</i>`,
    css: "b { color: var(--color) }",
    cssData: () => ({ color: "teal" }),
    jsData: () => ({ text: "x".repeat(100) }),
    js: "window.counts = { starts: 0, stops: 0 }",
    instanceJs: `
      counts.starts++;
      document.addEventListener("click", () => $els[0].append($data.text), { signal: $signal });
      return () => counts.stops++;`,
  });
  site.html("/", () => layout({}, "<div></div>".repeat(LANES)));
  site.html("/fragment", () => Row({}), { headers: { "cache-control": "no-store" } });
  const page = await site.open();
  async function measureAfter(swaps: number) {
    for (let done = 0; done < swaps; done += 1000) await page.evaluate(swap, 1000 / LANES);
    await page.settled();
    return page.measureMemory();
  }

  // The first swaps load the code and warm the compiler, which takes memory too.
  const before = await measureAfter(1000);
  const after = await measureAfter(10_000);

  expect(await page.evaluate("counts")).toEqual({ starts: 11_000, stops: 11_000 - LANES });
  expect(after.nodes).toBeLessThanOrEqual(before.nodes);
  expect(after.listeners).toBeLessThanOrEqual(before.listeners);
  // One id kept in a set for each swap would take twice this.
  expect((after.bytes - before.bytes) / 10_000).toBeLessThan(16);
  expect(await page.problems()).toEqual([]);
});
