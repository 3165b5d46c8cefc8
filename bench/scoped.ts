// What scoped CSS costs: rendering the table of 1,000 rows on the server, and styling it in the browser.
import assert from "node:assert/strict";
import { createRegistry, trackDependencies } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { documentOf, plain, startSite, type Routes } from "./browser/site.js";
import { interleave, median, time } from "./measure.js";
import { grouped, milliseconds, printTable, ratio, target } from "./report.js";
import { makeOrders } from "./server/orders.js";
import { tableWith } from "./server/registries.js";

const orders = makeOrders(1000);
const tables = [false, true].map((scoped) => tableWith({ scoped }, orders));
const renders = await interleave(tables, { warmUp: 10, rounds: 61 }, (render) => time(5, render));
const bodies = await Promise.all(tables.map((render) => render()));
assert.deepEqual(
  bodies.map((body) => String(body).split("data-comp-scope=").length - 1),
  [0, 3000],
);

/** Rules such as a real component has: one that applies, and more for parts and states that it may have. */
const cssOf = (name: string) =>
  `.${name} { order: 1 } ` +
  Array.from(
    { length: 5 },
    (_, n) => `.${name} .part-${n}, .${name}.state-${n} > td, .${name}:hover b { order: 2 }`,
  ).join("");

const routes: Routes = {};
const pages = [false, true].map((scoped, index) => ({ scoped, path: `/${index}`, body: String(bodies[index]) }));
for (const { scoped, path, body } of pages) {
  const names = ["row", "badge", "open"];
  const styled = createRegistry({ scoped });
  const roots = names.map((name) => styled.define({ name, css: cssOf(name), template: () => "" })());
  const { html } = await trackDependencies(() => roots, {
    registry: styled,
    type: "document",
    inline: true,
    runtime: false,
  });
  routes[path] = plain(documentOf(html.match(/<style.*?<\/style>/gs)!.join(""), `<template>${body}</template>`));
}

const site = await startSite("HTTP/1.1", 0, routes);
const chromium = await startChromium(new URL("browser/styles.client.js", import.meta.url));
const styles = await interleave(pages, { warmUp: 1, rounds: 11 }, ({ path }) =>
  chromium.visit(site.origin + path, (page) => page.evaluate("timeStyles()") as Promise<number>),
);
await chromium.close();

const [plainRender, scopedRender] = [...renders.values()] as [number[], number[]];
const [plainStyle, scopedStyle] = [...styles.values()] as [number[], number[]];
const [plainBytes, scopedBytes] = bodies.map(({ length }) => length) as [number, number];
printTable(
  "Scoped CSS: a table of 1,000 rows",
  [
    ["", "Plain", "Scoped", "Ratio"],
    ["Render and track", milliseconds(plainRender), milliseconds(scopedRender), ratio(scopedRender, plainRender)],
    ["Bytes of HTML", grouped(plainBytes), grouped(scopedBytes), ratio([scopedBytes], [plainBytes])],
    ["Styles in Chromium", milliseconds(plainStyle), milliseconds(scopedStyle), ratio(scopedStyle, plainStyle)],
  ],
  target("rendering in at most 1.2 times the plain time", median(scopedRender) <= 1.2 * median(plainRender)),
);
