import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { append, layout } from "../support/widget.js";

/** From the weakest to the strongest. Each sheet contests one property with the sheet before it, and should win. */
const SHEETS = ["before", "library", "a", "b", "c", "d", "0-deep", "after"];
const rules = (sheet: string) => `body { --${SHEETS[SHEETS.indexOf(sheet) - 1]}: ${sheet}; --${sheet}: ${sheet} }`;

async function startCascade(options) {
  const site = await startSite(options);
  for (const sheet of ["before", "library", "after"]) site.file(`/${sheet}.css`, rules(sheet));
  const define = (name, more = {}) =>
    site.registry.define({ name, template: () => html`<p>${name}</p>`, css: rules(name), ...more });
  const components = {
    a: define("a"),
    b: define("b"),
    c: define("c"),
    d: define("d", { media: { css: "/library.css" } }),
  };
  // Its name sorts first, but it requires another component.
  components["0-deep"] = define("0-deep", { requires: [components.a] });
  const render = (url: URL) => url.searchParams.getAll("show").map((name) => components[name]({}));
  return { site, render };
}

const head = `<link rel="stylesheet" href="/before.css"><!--components:css--><link rel="stylesheet" href="/after.css">`;
const query = (names: string) =>
  names
    .split(" ")
    .filter(Boolean)
    .map((name) => `show=${name}`)
    .join("&");
const winners = (page) => Promise.all(SHEETS.slice(0, -1).map((sheet) => page.style("body", `--${sheet}`)));

describe.each([true, false])("with batch: %s, rules of equal specificity resolve the same way", (batch) => {
  test.each([
    ["all on the first page", "d c 0-deep b a", []],
    ["one by one in order", "", ["a", "b", "c", "d", "0-deep"]],
    ["one by one in reverse", "", ["0-deep", "d", "c", "b", "a"]],
    ["in interleaved fragments", "", ["b d", "0-deep c a"]],
    ["between those of a small first page", "b d", ["c", "0-deep", "a"]],
    ["between those of a large first page", "0-deep c b a", ["d"]],
  ])("%s", async (_, first, fragments) => {
    const { site, render } = await startCascade({ batch });
    site.html("/", (url) => layout({ head }, render(url)));
    site.html("/fragment", render);

    const page = await site.open(`/?${query(first)}`);
    for (const names of fragments) await append(page, `/fragment?${query(names)}`);
    await page.settled();

    expect(await winners(page)).toEqual(SHEETS.slice(1));
    expect(await page.problems()).toEqual([]);
  });
});

test.each([
  ["Turbo Drive", { use: ["turbo"] }],
  ["htmx 2 boost and head-support", { use: ["htmx2", "htmx2-head"], body: `hx-boost="true" hx-ext="head-support"` }],
  ["htmx 4 boost and hx-head", { use: ["htmx4", "htmx4-head"], body: `hx-boost:inherited="true"` }],
] as [string, Parameters<typeof layout>[0]][])("the order outlasts a head merge by %s", async (_, options) => {
  const { site, render } = await startCascade({});
  site.html("/", (url) => layout({ ...options, head }, html`<a href="/next?${query("c b")}">Next</a>${render(url)}`));
  site.html("/next", (url) =>
    layout(
      { ...options, head },
      html`<h1>Next</h1>
        ${render(url)}`,
    ),
  );
  site.html("/fragment", render);
  const page = await site.open(`/?${query("a d")}`);

  await page.click("a");
  await page.waitForVisible("h1");
  await append(page, `/fragment?${query("0-deep d")}`);
  await page.settled();

  expect(await winners(page)).toEqual(SHEETS.slice(1));
  expect(await page.problems()).toEqual([]);
});
