// Renders components that each wait 50 ms, and then a table in which none waits.
import { setTimeout as sleep } from "node:timers/promises";
import { jsx, type FC } from "hono/jsx";
import { createRegistry, html, trackDependencies, type Component } from "tagalong";
import { interleave, median, time } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";
import { makeOrders } from "./server/orders.js";
import { tableWith } from "./server/registries.js";

const WAIT = 50;
const siblings = <Item>(depth: number, make: () => Item): Item[] => Array.from({ length: depth && 20 }, make);

const registry = createRegistry({ concurrent: true });
const Panel: Component<{ depth: number }> = registry.define({
  name: "panel",
  css: "section { margin: 1em }",
  async template({ depth }: { depth: number }) {
    await sleep(WAIT);
    return html`<section>${panels(depth - 1)}</section>`;
  },
});
const panels = (depth: number) => siblings(depth, () => Panel({ depth }));

const HonoPanel: FC<{ depth: number }> = async ({ depth }) => {
  await sleep(WAIT);
  return jsx("section", {}, ...(honoPanels(depth - 1) as never[]));
};
const honoPanels = (depth: number) => siblings(depth, () => jsx(HonoPanel, { depth }));

const ours = async (depth: number) =>
  (await trackDependencies(() => html`<main>${panels(depth)}</main>`, { registry })).html;
const hono = async (depth: number) => String(await jsx("main", {}, ...(honoPanels(depth) as never[])).toString());

const rows = [["Components", "Tagalong", "hono/jsx", "Ratio"]];
const verdicts: string[] = [];
for (const [title, depth, count] of [
  ["20 siblings", 1, 20],
  ["20 to a parent, three deep", 3, 8420],
] as const) {
  const samples = await interleave([ours, hono], { warmUp: 3, rounds: 11 }, (render) =>
    time(1, async () => {
      const found = (await render(depth)).split("</section>").length - 1;
      if (found !== count) throw new Error(`${render.name} rendered ${found} components of ${count}.`);
    }),
  );
  const [mine, theirs] = [samples.get(ours)!, samples.get(hono)!];
  rows.push([title, milliseconds(mine), milliseconds(theirs), ratio(mine, theirs)]);
  verdicts.push(target(`${title}, at most 1.2 times hono/jsx`, median(mine) <= 1.2 * median(theirs)));
}
printTable(`Concurrent: components that each wait ${WAIT} ms`, rows, ...verdicts);

const orders = makeOrders(1000);
const tables = [false, true].map((concurrent) => tableWith({ concurrent }, orders));
const samples = await interleave(tables, { warmUp: 10, rounds: 61 }, (render) => time(5, render));
const [off, on] = tables.map((render) => samples.get(render)!) as [number[], number[]];
printTable(
  "Concurrent: a table of 1,000 rows, none of which waits",
  [
    ["Off", "On", "Ratio"],
    [milliseconds(off), milliseconds(on), ratio(on, off)],
  ],
  target("within 5%", median(on) <= 1.05 * median(off)),
);
