// From a click to a fragment of 10 components that are styled and running: unseen ones, and then the same again.
import { defineComponent } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { documentOf, library, plain, PROTOCOLS, startSite, tracked, type Routes } from "./browser/site.js";
import { makeWidgets, WIDGET_PROBE, type Outcome } from "./browser/widgets.js";
import { interleave, median } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

const COUNT = 10;
const LATENCY = 50;
const GOALS = { "HTTP/1.1": 0.33, "HTTP/2": 0.55 };

interface Contender {
  name: string;
  /** What the page has loaded before the click. */
  head: string;
  body?: string;
  fragment: Routes[string];
  /** How many times each widget is to start. */
  starts?: number;
}

const widgets = makeWidgets(COUNT);
const scripts = (...urls: string[]) => urls.map((url) => `<script src="${url}"></script>`).join("");

const tagalong = (name: string, htmx: string, settings = ""): Contender => ({
  name: `Tagalong, ${name}`,
  head: settings + scripts("/components/runtime.js", htmx),
  fragment: tracked(widgets.render),
});
const ours = [tagalong("htmx 2", "/htmx2.js"), tagalong("htmx 4", "/htmx4.js")];
const Preloader = defineComponent({ name: "preloader", template: () => "", preload: widgets.names });
const preloading = ours.map((contender) => ({
  ...contender,
  name: `${contender.name}, preload`,
  body: String(Preloader()),
}));
// Instances start once htmx has settled, for which htmx 2 waits 20 ms. This shows what is left without that wait.
const undelayed = tagalong(
  "htmx 2, no settle delay",
  "/htmx2.js",
  `<meta name="htmx-config" content='{"defaultSettleDelay":0}'>`,
);
const peers: Contender[] = [
  {
    name: "Tags in the fragment, htmx 2",
    head: scripts("/htmx2.js"),
    fragment: plain(widgets.links("/tags") + widgets.markup + widgets.scripts("/tags")),
  },
  {
    name: "head-support, htmx 2",
    head: scripts("/htmx2.js", "/head-support.js"),
    fragment: plain(`<head>${widgets.links("/head2") + widgets.scripts("/head2")}</head>${widgets.markup}`),
  },
  {
    name: "hx-head, htmx 4",
    head: scripts("/htmx4.js", "/hx-head.js"),
    // It waits for each stylesheet in turn. The preloads and `defer` let everything download at once all the same.
    fragment: plain(
      `<head>${widgets.links("/head4", "preload") + widgets.scripts("/head4", "defer") + widgets.links("/head4")}</head>` +
        widgets.markup,
    ),
  },
];
const floor: Contender = {
  name: "No assets, htmx 2",
  head: `${scripts("/htmx2.js")}<style>${widgets.css}</style>`,
  fragment: plain(widgets.markup),
  starts: 0,
};
const contenders = [...preloading, ...ours, undelayed, ...peers, floor];

const routes: Routes = {
  "/htmx2.js": library("htmx2/dist/htmx.min.js"),
  "/htmx4.js": library("htmx4/dist/htmx.min.js"),
  "/head-support.js": library("htmx-ext-head-support/dist/head-support.js"),
  "/hx-head.js": library("htmx4/dist/ext/hx-head.min.js"),
  ...widgets.files("/tags"),
  ...widgets.files("/head2", (listener) => `addEventListener("htmx:afterSwap", ${listener});`),
  ...widgets.files("/head4", (listener) => `htmx.onLoad(${listener});`),
};
for (const [index, { head, body = "", fragment }] of contenders.entries()) {
  const controls = `<button hx-get="/${index}/fragment" hx-target="main" hx-ext="head-support">Go</button><main></main>`;
  routes[`/${index}`] = plain(documentOf(head, controls + body));
  routes[`/${index}/fragment`] = fragment;
}

const chromium = await startChromium(WIDGET_PROBE);
for (const protocol of PROTOCOLS) {
  const site = await startSite(protocol, LATENCY, routes);
  const samples = await interleave(contenders, { warmUp: 1, rounds: 11 }, (contender) =>
    chromium.visit(`${site.origin}/${contenders.indexOf(contender)}`, async (page) => {
      async function click() {
        const before = site.requests.length;
        const outcome = (await page.evaluate(`(async () => {
          await new Promise((resolve) => setTimeout(resolve, 100));
          const outcome = watch({ count: ${COUNT}, starts: ${contender.starts ?? 1} });
          document.querySelector("button").click();
          return outcome;
        })()`)) as Outcome;
        return { ...outcome, requests: site.requests.length - before };
      }
      return { first: await click(), again: await click() };
    }),
  );

  for (const click of ["first", "again"] as const) {
    const of = (contender: Contender, figure: keyof Outcome | "requests" = "time") =>
      samples.get(contender)!.map((sample) => sample[click][figure]);
    const fastest = peers.toSorted((a, b) => median(of(a)) - median(of(b)))[0]!;
    const overFloor = (contender: Contender) => median(of(contender)) - median(of(floor));
    const unstyled = (contender: Contender) => Math.max(...of(contender, "unstyledFrames"));
    const wins = (contender: Contender) =>
      median(of(contender)) <= GOALS[protocol] * median(of(fastest)) &&
      unstyled(contender) === 0 &&
      median(of(contender, "requests")) === 1;

    printTable(
      `Swap: ${COUNT} ${click === "first" ? "unseen components" : "components again"}, ${protocol}`,
      [
        ["Loader", "Time", "Ratio to the fastest peer", "Over no assets", "Requests", "Unstyled frames, at most"],
        ...contenders.map((contender) => [
          contender.name,
          milliseconds(of(contender)),
          ratio(of(contender), of(fastest)),
          `${overFloor(contender).toFixed(1)} ms`,
          `${median(of(contender, "requests"))}`,
          `${unstyled(contender)}`,
        ]),
      ],
      click === "first"
        ? target(
            `with preload, at most ${GOALS[protocol]} of the fastest peer, with one request and no unstyled frame`,
            preloading.every(wins),
          )
        : target("within 5 ms of htmx 2 with no assets", overFloor(ours[0]!) <= 5),
    );
  }
}
await chromium.close();
