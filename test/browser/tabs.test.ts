import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { Tab, Tablist } from "../../examples/demo/components/tabs/tabs.js";
import { startSite, type Page } from "../support/index.js";

const tab = (header, content: any = header, disabled = false) => Tab({ header, disabled }, { default: content });
const inner = Tablist({ id: "in" }, { default: [tab("X"), tab("Y")] });
const tabs = Tablist({ id: "out" }, { default: [tab("A", inner), tab("B", "B", true), tab("C"), tab("D")] });
const another = Tablist({ id: "more" }, { default: [tab("M"), tab("N")] });

async function serve(first) {
  const site = await startSite();
  site.registry.register(Tablist);
  site.html("/tabs", () => tabs);
  site.html("/more", () => another);
  site.html(
    "/",
    () =>
      html`<!doctype html>
        <head>
          <script src="/lib/htmx2.js"></script>
        </head>
        <body>
          <button id="add-tabs" hx-get="/tabs" hx-target="main" hx-swap="beforeend">Tabs</button>
          <button id="add-more" hx-get="/more" hx-target="main" hx-swap="beforeend">More</button>
          <main>${first}</main>
        </body>`,
  );
  return site;
}

/** What a list shows: its selected buttons, those that the Tab key reaches, and its visible panels. */
const stateOf = (page: Page, list: string) =>
  page.evaluate(
    (id) =>
      ["* > [aria-selected=true]", "* > [role=tab][tabindex='0']", "[role=tabpanel]:not([hidden])"].flatMap((part) =>
        [...document.querySelectorAll(`#${id} > ${part}`)].map((element) => element.id),
      ),
    list,
  );

const expectSelected = (page: Page, list: string, name: string) =>
  expect.poll(() => stateOf(page, list)).toEqual(["tab", "tab", "content"].map((part) => `${list}_${name}_${part}`));

describe.each(["on the first page", "in a fragment"])("tabs %s", (where) => {
  async function open() {
    const site = await serve(where === "on the first page" && tabs);
    const page = await site.open();
    if (where === "in a fragment") await page.click("#add-tabs");
    await page.waitForVisible("#out");
    await page.settled();
    return { site, page };
  }

  test("switch on a click, but not to a disabled tab, and an inner list switches by itself", async () => {
    const { page } = await open();
    await page.click("#out_b_tab");
    await page.click("#in_y_tab");
    await expectSelected(page, "in", "y");
    await expectSelected(page, "out", "a");

    await page.click("#out_c_tab");
    await expectSelected(page, "out", "c");
    expect([await page.isVisible("#out_a_content"), await page.isVisible("#out_c_content")]).toEqual([false, true]);
    expect(await page.problems()).toEqual([]);
  });

  test("follow the keyboard, past a disabled tab and round both ends", async () => {
    const { page } = await open();
    await page.click("#out_a_tab");
    const steps = [
      ["ArrowRight", "c"],
      ["ArrowLeft", "a"],
      ["ArrowLeft", "d"],
      ["ArrowRight", "a"],
      ["End", "d"],
      ["Home", "a"],
    ] as const;
    for (const [key, name] of steps) {
      await page.press(key);
      await expectSelected(page, "out", name);
      expect(await page.evaluate(() => document.activeElement!.id)).toBe(`out_${name}_tab`);
    }
  });

  test("share one deferred Alpine with a list that comes later", async () => {
    const { site, page } = await open();
    await page.click("#add-more");
    await page.click("#more_n_tab");
    await expectSelected(page, "more", "n");

    expect(site.requested(/cdn\.min\.js$/)).toHaveLength(1);
    expect(await (await fetch(`${site.origin}/more`)).text()).toMatch(/cdn\.min\.js","defer":""/);
    expect(await page.problems()).toEqual([]);
  });
});

test("without JavaScript, tabs are styled and show the selected panel alone", async () => {
  const page = await (await serve(tabs)).open("/", { javaScript: false });
  expect(await page.style("[role=tablist]", "display")).toBe("flex");
  expect([await page.isVisible("#out_a_content"), await page.isVisible("#out_c_content")]).toEqual([true, false]);
});
