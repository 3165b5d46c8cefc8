// What prefetching saves after a click, and what a lazy start saves on a first page.
import { defineComponent, html, raw, registry, type Content } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { documentOf, library, startSite, tracked, type Routes } from "./browser/site.js";
import { makeWidgets, WIDGET_PROBE, type Outcome } from "./browser/widgets.js";
import { interleave, median } from "./measure.js";
import { milliseconds, printTable, target } from "./report.js";

const COUNT = 10;
const LATENCY = 50;
/** Long enough for all that a hover or a scroll sets off to end. */
const PAUSE = "new Promise((resolve) => setTimeout(resolve, 600))";

const widgets = makeWidgets(COUNT);
const CHART = new URL("chart.umd.min.js", import.meta.resolve("chart.js"));
const charts = [undefined, "visible" as const].map((start) =>
  defineComponent({
    name: `chart-${start ?? "eager"}`,
    template: () => html`<canvas style="margin-top: 5000px"></canvas>`,
    media: { js: CHART },
    instanceJs: "new Chart($els[0], {});",
    start,
  }),
);

const withTurbo = (body: Content) => raw(documentOf(`<script src="/turbo.js"></script>`, String(html`${body}`)));
const routes: Routes = {
  "/turbo.js": library("@hotwired/turbo/dist/turbo.es2017-umd.js"),
  "/": tracked(() => withTurbo(html`<br /><a href="/next">Next</a>`)),
  "/next": tracked(() => withTurbo(widgets.render()), {
    request: new Request("http://localhost", { headers: { "x-turbo-request-id": "1" } }),
  }),
};
for (const Chart of charts) routes[`/${Chart.name}`] = tracked(() => raw(documentOf("", String(Chart()))));

const site = await startSite("HTTP/2", LATENCY, routes);
const chromium = await startChromium(WIDGET_PROBE);

const clicks = await interleave([false, true], { warmUp: 1, rounds: 7 }, (prefetch) => {
  registry.configure({ prefetch });
  return chromium.visit(`${site.origin}/`, async (page) => {
    await page.hover("a");
    await page.evaluate(PAUSE);
    const before = site.requests.length;
    const watched = `watch({ count: ${COUNT}, starts: 1 })`;
    const { time } = (await page.evaluate(`[${watched}, document.querySelector("a").click()][0]`)) as Outcome;
    return { time, requests: site.requests.length - before };
  });
});
const requestsOf = (prefetch: boolean) => clicks.get(prefetch)!.map(({ requests }) => requests);
printTable(
  `Prefetch: a Turbo link to ${COUNT} unseen components, hovered beforehand`,
  [
    ["`prefetch`", "From the click until they run", "Requests after the click"],
    ...[...clicks].map(([prefetch, samples]) => [
      `${prefetch}`,
      milliseconds(samples.map(({ time }) => time)),
      `${median(requestsOf(prefetch))}`,
    ]),
  ],
  target("no request after the click", Math.max(...requestsOf(true)) === 0),
);

const SCRIPT_BYTES = `performance.getEntriesByType("resource").filter(({ name }) => name.includes("chart"))
  .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0)`;
const downloads: number[][] = [];
for (const { name } of charts) {
  await chromium.visit(`${site.origin}/${name}`, async (page) => {
    const before = (await page.evaluate(SCRIPT_BYTES)) as number;
    await page.evaluate(`document.querySelector("canvas").scrollIntoView(), ${PAUSE}`);
    downloads.push([before, (await page.evaluate(SCRIPT_BYTES)) as number]);
  });
}
await chromium.close();
const [unscrolled, scrolled] = downloads[1] as [number, number];
printTable(
  "Lazy start: bytes of script for a chart below the fold",
  [
    ["Component", "Before a scroll", "After it"],
    ...charts.map(({ name }, index) => [name, ...downloads[index]!.map(String)]),
  ],
  target("none until a scroll", unscrolled === 0 && scrolled > 0),
);
