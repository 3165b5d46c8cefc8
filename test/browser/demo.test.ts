import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { app } from "../../examples/demo/app.js";
import { startDaemon } from "../support/daemon.js";
import { freePort, openPage, startSite, type Page } from "../support/index.js";

const viewport = { width: 1280, height: 1000 };

/** The demo behind a site, which logs the requests that really arrive. */
async function openDemo(failing?: RegExp) {
  const site = await startSite();
  if (failing) site.fail(failing, 500);
  site.intercept(/./, (request, response) => {
    app(request, response);
    return once(response, "close");
  });
  const page = await site.open("/", { viewport });
  await page.waitForVisible("[role=log] section");
  return { site, page };
}

/** Clicks, and gives the panel's new entry as outcomes by asset. */
async function logOf(page: Page, selector: string) {
  const before = await page.count("[role=log] section");
  await page.click(selector);
  await expect.poll(() => page.count("[role=log] section")).toBe(before + 1);
  await page.waitFor(() => !document.querySelector(".htmx-added, .htmx-settling"));
  await page.settled();
  return page.evaluate(() => {
    const items = document.querySelectorAll<HTMLElement>("[role=log] section:first-child li");
    return Object.fromEntries([...items].map((item) => [item.textContent, item.dataset.outcome]));
  });
}

const all = (outcome, ...assets) => Object.fromEntries(assets.map((asset) => [asset, outcome]));
const CHART = ["sales-chart.css", "sales-chart.js"];

test("the chart's library loads with the first chart, and each set of numbers once", async () => {
  const { site, page } = await openDemo();
  const charts = () => page.evaluate("Object.values(Chart.instances).map(({ data }) => data.datasets[0].label)");
  expect(site.requested(/chart/)).toEqual([]);

  expect(await logOf(page, "[value=revenue]")).toEqual(all("loaded", ...CHART, "cached variables"));
  expect(await logOf(page, "[value=orders]")).toEqual({ ...all("skipped", ...CHART), "cached variables": "loaded" });
  expect(await charts()).toEqual(["Orders"]);
  expect(await logOf(page, "[value=revenue]")).toEqual(all("skipped", ...CHART, "cached variables"));
  expect(await charts()).toEqual(["Revenue"]);

  expect(site.requested(/chart/)).toHaveLength(2);
  expect(site.requested(/\/cache\//)).toHaveLength(2);
  expect(await page.text(".totals [data-outcome=loaded]")).toBe("14 loaded");
  expect(await page.text(".totals [data-outcome=skipped]")).toBe("5 skipped");
  expect(await page.problems()).toEqual([]);
});

test("the panel owns up to an asset that did not load", async () => {
  const { page } = await openDemo(/sales-chart\.js$/);
  expect(await logOf(page, "[value=revenue]")).toMatchObject({ "sales-chart.js": "failed" });
});

test("a row opens in place with working tabs, and closes again", async () => {
  const { site, page } = await openDemo();
  const details = ["order-details.css", "tablist.css", "tablist.js", "cdn.min.js (Alpine)"];
  const row = all("skipped", "order-row.css", "status-badge.css");

  expect(await logOf(page, "#toggle-1047")).toEqual({ ...row, ...all("loaded", ...details) });
  await page.click("#order-1047 [role=tab]:nth-child(2)");
  await page.waitForVisible("#order-1047-details_delivery_content");

  const requests = site.requested(/^\/components/);
  expect(await logOf(page, "#toggle-1046")).toEqual({ ...row, ...all("skipped", ...details) });
  expect(await logOf(page, "#toggle-1047")).toEqual(row);
  expect(site.requested(/^\/components/)).toEqual(requests);
  expect(await page.count(".order-details")).toBe(1);
  expect(await page.problems()).toEqual([]);
});

test("the dialog refunds an order, and leaves the page whichever way it closes", async () => {
  const { page } = await openDemo();
  const status = () => page.text("#order-1048 .status-badge");
  await logOf(page, "#toggle-1048");

  expect(await logOf(page, ".order-details > .button")).toEqual(all("loaded", "refund-dialog.css", "refund-dialog.js"));
  await page.click("dialog:modal button:first-child");
  await expect.poll(() => page.count("dialog")).toBe(0);
  expect(await status()).toBe("Paid");

  await logOf(page, ".order-details > .button");
  await logOf(page, "dialog:modal .danger");
  await expect.poll(() => page.count("dialog")).toBe(0);
  expect(await status()).toBe("Refunded");
  expect(await page.style("#order-1048 .status-badge", "color")).toBe("rgb(189, 36, 68)");
  expect(await page.problems()).toEqual([]);
});

test("started as npm start does it, the demo searches and asks no other origin for anything", async () => {
  const port = await freePort();
  const env = { ...process.env, PORT: `${port}` };
  const demo = await startDaemon(process.execPath, ["--import", "tsx", "examples/demo/server.ts"], port, { env });
  onTestFinished(() => demo.stop());
  const page = await openPage(`http://127.0.0.1:${port}/`, {
    viewport,
    before: () =>
      new PerformanceObserver((list) => list.getEntries().forEach(({ name }) => record(new URL(name).origin))).observe({
        type: "resource",
      }),
  });
  await logOf(page, "[value=orders]");

  await page.type("#toggle-1042", "/seattle");
  await expect.poll(() => page.count(".order-row")).toBe(2);
  await page.type(".search-box", "<b>");
  await expect.poll(() => page.text("#orders")).toBe("No order matches “seattle<b>”.");

  expect(new Set(await page.records())).toEqual(new Set([`http://127.0.0.1:${port}`]));
  expect(await page.problems()).toEqual([]);
});
