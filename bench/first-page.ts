// From a navigation to a page of 30 components that are styled and running, with an empty cache.
import { html, raw } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { asset, documentOf, plain, PROTOCOLS, startSite, tracked, type Routes } from "./browser/site.js";
import { makeWidgets, WIDGET_PROBE, type Outcome } from "./browser/widgets.js";
import { interleave, median } from "./measure.js";
import { milliseconds, printTable, ratio } from "./report.js";

const COUNT = 30;
const LATENCY = 50;

const widgets = makeWidgets(COUNT);
const render = () => raw(documentOf("", String(html`${widgets.render()}`)));

const NAMES = {
  "/tagalong": "Tagalong",
  "/inline": "Tagalong, `inline: true`",
  "/tags": "Plain tags",
  "/bundle": "One bundle, built ahead",
};
const paths = Object.keys(NAMES) as (keyof typeof NAMES)[];
const routes: Routes = {
  "/blank": plain(documentOf("", "")),
  "/tagalong": tracked(render),
  "/inline": tracked(render, { inline: true }),
  "/tags": plain(documentOf(widgets.links("/tags") + widgets.scripts("/tags", "defer"), widgets.markup)),
  ...widgets.files("/tags"),
  "/bundle": plain(
    documentOf(`<link rel="stylesheet" href="/all.css"><script defer src="/all.js"></script>`, widgets.markup),
  ),
  "/all.css": asset("css", widgets.css),
  "/all.js": asset("javascript", widgets.js),
};

// The time to connect and to start the page's process is the same for all, and noisy, so the clock starts after it.
const MEASURE = `(async () => {
  const { time, unstyledFrames } = await firstPage;
  const paint = await new Promise((resolve) =>
    new PerformanceObserver((list) => list.getEntriesByName("first-contentful-paint").forEach(resolve))
      .observe({ type: "paint", buffered: true }));
  const [{ requestStart }] = performance.getEntriesByType("navigation");
  return { time: time - requestStart, paint: paint.startTime - requestStart, unstyledFrames };
})()`;

const chromium = await startChromium(WIDGET_PROBE);
for (const protocol of PROTOCOLS) {
  const site = await startSite(protocol, LATENCY, routes);
  const samples = await interleave(paths, { warmUp: 1, rounds: 11 }, (path) =>
    chromium.visit(`${site.origin}/blank`, async (page) => {
      const before = site.requests.length;
      await page.goto(`${site.origin}${path}#${COUNT}`);
      const outcome = (await page.evaluate(MEASURE)) as Outcome & { paint: number };
      return { ...outcome, requests: site.requests.length - before };
    }),
  );
  const of = (path: (typeof paths)[number], figure: keyof Outcome | "paint" | "requests") =>
    samples.get(path)!.map((sample) => sample[figure]);

  printTable(`First page: ${COUNT} components, ${protocol}`, [
    ["Page", "Styled and running", "Ratio to plain tags", "First paint", "Requests", "Unstyled frames, at most"],
    ...paths.map((path) => [
      NAMES[path],
      milliseconds(of(path, "time")),
      ratio(of(path, "time"), of("/tags", "time")),
      milliseconds(of(path, "paint")),
      `${median(of(path, "requests"))}`,
      `${Math.max(...of(path, "unstyledFrames"))}`,
    ]),
  ]);
}
await chromium.close();
