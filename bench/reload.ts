// How long a saved stylesheet takes to show, beside the least that fetching and drawing one can take.
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Page } from "puppeteer-core";
import { createRegistry, html } from "tagalong";
import { middleware } from "tagalong/node";
import { startChromium } from "./browser/chromium.js";
import { interleave, quantile } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

const folder = mkdtempSync(join(tmpdir(), "tagalong-bench-"));
const save = (name: string, text: string) => {
  writeFileSync(join(folder, name), text);
  return pathToFileURL(join(folder, name));
};
const ruleFor = (selector: string, top: number) => `${selector} { top: ${top}px }`;

async function startApp(count: number, hasClients: boolean) {
  const registry = createRegistry({ dev: true, reload: true });
  const components = Array.from({ length: count }, (_, index) =>
    registry.define({
      name: `c${index}`,
      template: () => html`<p class="c${index}">Text</p>`,
      css: save(`c${index}.css`, ruleFor(`.c${index}`, 0)),
      ...(hasClients && { client: save(`c${index}.client.ts`, `export default () => ${index}`) }),
    }),
  );
  const page = html`<!doctype html><link rel="icon" href="data:,"><body>${components.map((component) => component())}`;
  const tagalong = middleware({ registry });
  const server = createServer((req, res) =>
    tagalong(req, res, () => {
      if (req.url === "/") res.end(page);
      else res.writeHead(200, { "content-type": "text/css" }).end(ruleFor("body", Number(req.url!.slice(1))));
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

let top = 0;

/** From the change to the end of the first frame that has it. */
async function timeOf(page: Page, selector: string, change: () => unknown): Promise<number> {
  const shown = page.evaluate(`new Promise((resolve) => requestAnimationFrame(function look() {
    if (getComputedStyle(document.querySelector("${selector}")).top === "${++top}px") setTimeout(resolve);
    else requestAnimationFrame(look);
  }))`);
  // So that a save falls anywhere between two looks at the files.
  await sleep(100 + Math.random() * 50);
  const start = performance.now();
  await change();
  await shown;
  return performance.now() - start;
}

const addLink = (page: Page) =>
  page.evaluate(
    `void document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href: "/${top}" }))`,
  );

const chromium = await startChromium(save("probe.js", ""));
const rows = [["Page", "A saved stylesheet", "Slowest", "A link added by hand", "Ratio"]];
const slowest: number[] = [];
for (const [count, hasClients] of [
  [10, false],
  [100, false],
  [100, true],
] as const) {
  const server = await startApp(count, hasClients);
  const samples = await chromium.visit(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, (page) =>
    interleave(["save", "link"], { warmUp: 2, rounds: 21 }, (way) =>
      way === "save"
        ? timeOf(page, ".c0", () => save("c0.css", ruleFor(".c0", top)))
        : timeOf(page, "body", () => addLink(page)),
    ),
  );
  server.close();
  const [saves, links] = [...samples.values()] as [number[], number[]];
  slowest.push(quantile(saves, 1));
  const name = `${count} components${hasClients ? " with clients" : ""}`;
  rows.push([name, milliseconds(saves), `${slowest.at(-1)!.toFixed(0)} ms`, milliseconds(links), ratio(saves, links)]);
}
await chromium.close();
rmSync(folder, { recursive: true });

printTable("Live reload", rows, target("every save shows within 150 ms", Math.max(...slowest) <= 150));
