// Inserts one instance at a time into a small page and into a large one.
import { startChromium } from "./browser/chromium.js";
import { insert, ITEM_PROBE, items, numbers, runtimePage } from "./browser/items.js";
import { documentOf, library, plain, startSite, tracked, type Routes } from "./browser/site.js";
import { interleave, median } from "./measure.js";
import { grouped, printTable, ratio, target } from "./report.js";

const SIZES = [100, 30_000] as const;
const INSERTIONS = 500;

const CONTROLLER = `Stimulus.Application.start().register("item", class extends Stimulus.Controller {
  connect() { start(this.element, JSON.parse(this.element.dataset.item)); }
});`;
const contenders = [
  { name: "Tagalong", page: runtimePage, fragment: (count: number) => tracked(() => items(count)) },
  {
    name: "Stimulus",
    page: plain(documentOf(`<script src="/stimulus.js"></script><script>${CONTROLLER}</script>`, "")),
    fragment: (count: number) =>
      plain(
        numbers(count)
          .map((n) => `<div class="item" data-controller="item" data-item='{"n":${n}}'>${n}</div>`)
          .join(""),
      ),
  },
];

const routes: Routes = { "/stimulus.js": library("@hotwired/stimulus/dist/stimulus.umd.js") };
for (const { name, page, fragment } of contenders) {
  routes[`/${name}`] = page;
  for (const size of SIZES) routes[`/${name}/${size}`] = fragment(size);
}

const site = await startSite("HTTP/1.1", 0, routes);
const chromium = await startChromium(ITEM_PROBE);
const cases = contenders.flatMap(({ name }) => SIZES.map((size) => ({ name, size })));
const samples = await interleave(cases, { warmUp: 1, rounds: 5 }, ({ name, size }) =>
  chromium.visit(`${site.origin}/${name}`, async (page) => {
    await insert(page, `${site.origin}/${name}/${size}`, size);
    // The first round compiles the code.
    await page.evaluate(`insertOneByOne(${INSERTIONS})`);
    return page.evaluate(`insertOneByOne(${INSERTIONS})`) as Promise<number>;
  }),
);
await chromium.close();

const timesOf = (name: string) => cases.filter((each) => each.name === name).map((each) => samples.get(each)!);
const microseconds = (times: number[]) => `${Math.round(median(times) * 1000)} µs`;
const [small, large] = timesOf("Tagalong") as [number[], number[]];
printTable(
  "Insertion: add and start one instance",
  [
    ["Starter", ...SIZES.map((size) => `Among ${grouped(size)}`), "Ratio"],
    ...contenders.map(({ name }) => {
      const times = timesOf(name);
      return [name, ...times.map(microseconds), ratio(times[1]!, times[0]!)];
    }),
  ],
  target("at most 2 times the small page", median(large) <= 2 * median(small)),
);
