// What clients cost: in the browser beside instanceJs, and on the server beside esbuild alone.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, context, type BuildOptions } from "esbuild";
import { createRegistry, defineComponent, html, trackDependencies, type Registry } from "tagalong";
import { startChromium } from "./browser/chromium.js";
import { documentOf, library, plain, startSite, tracked, type Routes } from "./browser/site.js";
import { makeWidgets, WIDGET_PROBE, type Outcome } from "./browser/widgets.js";
import { interleave, median, time, type Rounds } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

const LATENCY = 50;
const folder = mkdtempSync(join(tmpdir(), "tagalong-bench-"));
symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
const clientOf = (name: string) => pathToFileURL(join(folder, `${name}.client.ts`));
const namesOf = (prefix: string, count: number) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

write("package.json", "{}");
write("store.ts", `import { atom } from "nanostores"; export const count = atom(0);`);
for (const group of [0, 1]) write(`group${group}.ts`, `export const label = "group ${group}";`);

/** Each shares a store with all the others, and a module with half of them. */
function writeClient(name: string, index: number, more = "") {
  write(
    `${name}.client.ts`,
    `import { count } from "./store.js"; import { label } from "./group${index % 2}.js"; ${more}
     export default ({ $els }: { $els: HTMLElement[] }) => { count.set(count.get() + 1); $els[0].title = label; start($els[0]); };`,
  );
}

async function compare(title: string, goal: number, counts: Rounds, work: Record<string, () => Promise<number>>) {
  const samples = [...(await interleave(Object.keys(work), counts, (name) => work[name]!()))];
  const [[, ours], [peer, theirs]] = samples as [[string, number[]], [string, number[]]];
  printTable(
    title,
    [["", "Time", "Ratio"], ...samples.map(([name, times]) => [name, milliseconds(times), ratio(times, theirs)])],
    target(`at most ${goal} times ${peer}`, median(ours) <= goal * median(theirs)),
  );
}

async function coldFragment() {
  const components = namesOf("c", 10).map((name, index) => {
    writeClient(name, index);
    const css = `.${name} { color: rgb(0, 128, 0); padding: 4px; border: 1px solid }`;
    return defineComponent({
      name,
      template: () => html`<div class="widget ${name}">${name}</div>`,
      css,
      client: clientOf(name),
    });
  });
  const head = `<script src="/components/runtime.js"></script><script src="/htmx4.js"></script>`;
  const pageOf = (kind: string) =>
    plain(documentOf(head, `<button hx-get="/${kind}/fragment" hx-target="main">Go</button><main></main>`));
  const routes: Routes = {
    "/htmx4.js": library("htmx4/dist/htmx.min.js"),
    "/client": pageOf("client"),
    "/client/fragment": tracked(() => components.map((component) => component())),
    "/instance": pageOf("instance"),
    "/instance/fragment": tracked(makeWidgets(10).render),
  };
  const chromium = await startChromium(WIDGET_PROBE);
  const site = await startSite("HTTP/2", LATENCY, routes);
  const waves: number[] = [];
  const click = (kind: string) => () =>
    chromium.visit(`${site.origin}/${kind}`, async (page) => {
      const outcome = (await page.evaluate(`(() => {
        performance.clearResourceTimings();
        const outcome = watch({ count: 10, starts: 1 });
        document.querySelector("button").click();
        return outcome;
      })()`)) as Outcome;
      if (kind === "client") waves.push(await page.evaluate(roundTrips));
      return outcome.time;
    });
  await compare(
    "A cold fragment of 10 components, HTTP/2",
    1.25,
    { warmUp: 1, rounds: 11 },
    {
      Clients: click("client"),
      instanceJs: click("instance"),
    },
  );
  console.log(`${target(`two round trips, with ${median(waves)} measured`, median(waves) <= 2)}\n`);
  await chromium.close();
}

/** In the page: the longest run of downloads of which each began after the one before had ended. */
function roundTrips() {
  const downloads = (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
    .filter(({ transferSize }) => transferSize > 0)
    .sort((a, b) => a.responseEnd - b.responseEnd);
  let count = 0;
  let end = 0;
  for (const { startTime, responseEnd } of downloads) {
    if (startTime < end) continue;
    count++;
    end = responseEnd;
  }
  return count;
}

async function bundling() {
  const names = namesOf("b", 100);
  const packages = ["chart.js/auto", "flatpickr", "sortablejs"];
  names.forEach((name, index) =>
    writeClient(name, index, index % 10 ? "" : `import library from "${packages[index % 3]}"; console.log(library);`),
  );
  const registryOf = (options = {}) => {
    const registry = createRegistry(options);
    for (const name of names) registry.define({ name, template: () => html`<p></p>`, client: clientOf(name) });
    return registry;
  };
  const request = (registry: Registry) => trackDependencies(() => registry.get("b1")(), { registry });
  const alone: BuildOptions = {
    entryPoints: names.map((name) => join(folder, `${name}.client.ts`)),
    outdir: join(folder, "out"),
    bundle: true,
    splitting: true,
    format: "esm",
    sourcemap: true,
    write: false,
  };
  const counts = { warmUp: 2, rounds: 11 };

  await compare("The first bundle of 100 clients", 1.5, counts, {
    Tagalong: () => {
      const registry = registryOf();
      return time(1, () => request(registry));
    },
    "esbuild alone": () => time(1, () => build({ ...alone, minify: true, sourcesContent: false })),
  });

  let bundles = 0;
  let edits = 0;
  const registry = registryOf({ dev: true, bundler: { plugins: [{ name: "count", setup: () => void bundles++ }] } });
  const incremental = await context(alone);
  const afterEdit = (work: () => unknown) => () => {
    writeClient("b1", 1, `console.log(${edits++});`);
    return time(1, work);
  };
  await compare("Under dev, a request after one edit among 100 clients", 1.5, counts, {
    Tagalong: afterEdit(() => request(registry)),
    "esbuild's rebuild": afterEdit(() => incremental.rebuild()),
  });
  await incremental.dispose();

  await request(registry);
  const before = bundles;
  const unchanged = await time(100, () => request(registry));
  console.log(
    `With no edit, a request takes ${unchanged.toFixed(1)} ms. ${target("no bundling", bundles === before)}\n`,
  );
}

async function rendering() {
  const registry = createRegistry();
  const template = ({ n }: { n: number }) => html`<p>${n}</p>`;
  const jsData = ({ n }: { n: number }) => ({ n });
  writeClient("r", 0);
  const renders = [{ client: clientOf("r") }, { instanceJs: "start($els[0]);" }].map((script, index) => {
    const Row = registry.define({ name: `r${index}`, template, jsData, ...script });
    return () => trackDependencies(() => Array.from({ length: 100 }, (_, n) => Row({ n })), { registry });
  });
  assert((await renders[0]!()).dependencies[0]!.client);
  await compare(
    "Rendering and tracking 100 instances, once bundled",
    1.05,
    { warmUp: 5, rounds: 31 },
    {
      Client: () => time(200, renders[0]!),
      instanceJs: () => time(200, renders[1]!),
    },
  );
}

try {
  await bundling();
  await rendering();
  await coldFragment();
} finally {
  rmSync(folder, { recursive: true });
}
