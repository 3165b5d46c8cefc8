// Inserts and starts 10,000 instances, each with data of its own.
import { startChromium } from "./browser/chromium.js";
import { insert, ITEM_PROBE, items, numbers, runtimePage, WARM_UP } from "./browser/items.js";
import { documentOf, library, plain, startSite, tracked, type Routes } from "./browser/site.js";
import { interleave, median } from "./measure.js";
import { grouped, milliseconds, printTable, ratio, target } from "./report.js";

const COUNT = 10_000;

const markup = (count: number, attributes = "") =>
  plain(
    numbers(count)
      .map((n) => `<div class="item"${attributes} data-item='{"n":${n}}'>${n}</div>`)
      .join(""),
  );

const tagalong = { name: "Tagalong", page: runtimePage, fragment: (count: number) => tracked(() => items(count)) };

const LOOP = `window.afterInsert = (container) => {
  for (const element of container.querySelectorAll(".item")) start(element, JSON.parse(element.dataset.item));
};`;
const bare = {
  name: "`innerHTML` and a loop",
  page: plain(documentOf(`<script>${LOOP}</script>`, "")),
  fragment: markup,
};

// With the data in x-data itself, Alpine would compile an expression for each instance.
const DEFINITION = `document.addEventListener("alpine:init", () =>
  Alpine.data("item", () => ({ init() { start(this.$el, JSON.parse(this.$el.dataset.item)); } })));`;
const alpine = {
  name: "Alpine",
  page: plain(documentOf(`<script>${DEFINITION}</script><script defer src="/alpine.js"></script>`, "")),
  fragment: (count: number) => markup(count, ` x-data="item"`),
};

const contenders = [tagalong, bare, alpine];
const routes: Routes = { "/alpine.js": library("alpinejs/dist/cdn.min.js") };
for (const [index, { page, fragment }] of contenders.entries()) {
  routes[`/${index}`] = page;
  for (const count of [WARM_UP, COUNT]) routes[`/${index}/${count}`] = fragment(count);
}

const site = await startSite("HTTP/1.1", 0, routes);
const chromium = await startChromium(ITEM_PROBE);
const samples = await interleave(contenders, { warmUp: 1, rounds: 15 }, (contender) => {
  const url = `${site.origin}/${contenders.indexOf(contender)}`;
  return chromium.visit(url, async (page) => {
    await insert(page, `${url}/${WARM_UP}`, WARM_UP);
    return insert(page, `${url}/${COUNT}`, COUNT);
  });
});
await chromium.close();

const floor = samples.get(bare)!;
printTable(
  `Instances: insert and start ${grouped(COUNT)}`,
  [
    ["Starter", "Time", "Ratio to the loop"],
    ...[...samples].map(([{ name }, times]) => [name, milliseconds(times), ratio(times, floor)]),
  ],
  target("at most 2 times the loop", median(samples.get(tagalong)!) <= 2 * median(floor)),
);
