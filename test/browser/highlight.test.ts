import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite, type Page } from "../support/index.js";

async function open(highlight: boolean) {
  const site = await startSite({ highlight });
  const { define } = site.registry;
  const Cell = define({ name: "cell", template: (_, self) => html`<td>${self.slot("default")}</td>` });
  const Row = define({
    name: "row",
    template: () =>
      html`<tr id="row">
        ${Cell({}, { default: html`<p id="filled">One</p>` })}
        <td>Two</td>
      </tr>`,
    css: "td { padding: 20px } tr:first-child > td:first-child { width: 200px }",
  });
  const Pair = define({
    name: "pair",
    template: () =>
      html`<p id="left">Left</p>
        <p id="right">Right</p>`,
  });
  const Note = define({ name: "note", template: () => html`<p id="note">Later</p>` });
  const Layout = define({
    name: "layout",
    template: () =>
      html`<html>
          <head>
            <script src="/lib/htmx2.js"></script>
          </head>
          <body style="margin: 0; min-height: 200vh">
            <table>
              ${Row()}
            </table>
            <div style="display: flex; gap: 30px; padding: 40px">${Pair()}</div>
            <button onclick="record('click')">Press</button>
            <main></main>
          </body>
        </html>`,
  });
  site.html("/", () => html`<!doctype html>${Layout()}`);
  site.html("/note", () => Note());
  const page = await site.open();
  await page.settled();
  return { site, page };
}

/** Each box that is drawn, as its edges by its label. */
const boxes = (page: Page) =>
  page.evaluate(() => {
    const drawn = [...(document.querySelector("tagalong-highlight")?.shadowRoot!.querySelectorAll("div") ?? [])];
    const edges = ({ left, top, right, bottom }) => [left, top, right, bottom].map(Math.round);
    return Object.fromEntries(drawn.map((box) => [box.textContent, edges(box.getBoundingClientRect())]));
  });

const edges = (page: Page, first: string, last = first) =>
  page.evaluate(
    (...selectors) => {
      const [start, end] = selectors.map((selector) => document.querySelector(selector)!.getBoundingClientRect());
      return [start.left, start.top, end.right, end.bottom].map(Math.round);
    },
    first,
    last,
  );

const layout = (page: Page) =>
  page.evaluate(() => ({
    mode: document.compatMode,
    size: [document.documentElement.scrollWidth, document.documentElement.scrollHeight],
    elements: [...document.querySelectorAll("body, body :not(script)")].map((element) => [
      `${element.parentElement!.localName} > ${element.localName}`,
      element.getBoundingClientRect(),
    ]),
  }));

test("each component and slot is outlined and labelled, in a table too", async () => {
  const { page } = await open(true);
  await expect
    .poll(() => boxes(page))
    .toEqual({
      layout: await edges(page, "html"),
      row: await edges(page, "#row"),
      cell: await edges(page, "td"),
      "slot default": await edges(page, "#filled"),
      pair: await edges(page, "#left", "#right"),
    });
  expect(await page.problems()).toEqual([]);
});

test("highlighting moves nothing and takes no click, and without it nothing is added", async () => {
  const plain = await open(false);
  const expected = await layout(plain.page);
  expect(await plain.page.evaluate(() => document.documentElement.outerHTML)).not.toMatch(/highlight/);

  const { page } = await open(true);
  await expect.poll(() => boxes(page)).toHaveProperty("row");
  expect(await layout(page)).toEqual(expected);
  await page.click("button");
  expect(await page.records()).toEqual(["click"]);
});

test("outlines follow an htmx fragment in, a scroll, and the fragment out again", async () => {
  const { site, page } = await open(true);
  await page.evaluate(async () => {
    await htmx.ajax("GET", "/note", "main");
    scrollTo(0, 50);
  });
  await expect.poll(() => boxes(page)).toHaveProperty("note", await edges(page, "#note"));

  // This leaves the note's comments around something that is no note.
  await page.evaluate(() => void (document.querySelector("#note")!.outerHTML = "<p>Other</p>"));
  await expect.poll(() => boxes(page)).not.toHaveProperty("note");
  expect(site.requested(/highlight\.js/)).toHaveLength(1);
  expect(await page.problems()).toEqual([]);
});

test("labels that share a corner stand side by side", async () => {
  const { page } = await open(true);
  await expect.poll(() => boxes(page)).toHaveProperty("row");
  const labels = await page.evaluate(() =>
    [...document.querySelector("tagalong-highlight")!.shadowRoot!.querySelectorAll("span")].map((label) =>
      label.getBoundingClientRect(),
    ),
  );
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(labels).toHaveLength(5);
  expect(labels.filter((a) => labels.some((b) => overlap(a, b)))).toEqual([]);
});
