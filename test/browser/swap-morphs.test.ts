import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

interface Morpher extends Omit<Parameters<typeof layout>[0], "nonce"> {
  /** Morphs the page's <main> into that of the response. */
  button: string;
  /** What the response holds, when that is more than the new <main>. */
  wrap?: "document" | "stream";
}

const byHand = (call: string) =>
  `<button onclick="fetch('/new').then((r) => r.text()).then((text) => ${call}(document.querySelector('main'), text))">Go</button>`;

const morphers: Record<string, Morpher> = {
  idiomorph: { use: ["idiomorph"], button: byHand("Idiomorph.morph") },
  "htmx 2 and idiomorph": {
    use: ["htmx2", "htmx2-morph"],
    button: `<button hx-ext="morph" hx-get="/new" hx-target="main" hx-swap="morph">Go</button>`,
  },
  "htmx 4": { use: ["htmx4"], button: `<button hx-get="/new" hx-target="main" hx-swap="outerMorph">Go</button>` },
  "a Turbo stream": {
    use: ["turbo"],
    button: `<form method="post" action="/new"><button>Go</button></form>`,
    wrap: "stream",
  },
  "a Turbo page refresh": {
    use: ["turbo"],
    head: `<meta name="turbo-refresh-method" content="morph">`,
    button: `<button onclick="Turbo.visit('/', { action: 'replace' })">Go</button>`,
    wrap: "document",
  },
  Alpine: { use: ["alpine-morph", "alpine"], button: byHand("Alpine.morph") },
};

describe.each(Object.entries(morphers))("morphing with %s", (_, morpher) => {
  /** Opens a page with one content, and gives a function that morphs it into another. */
  async function open(site, content) {
    const document = (content) => layout(morpher, `${morpher.button}<main id="main">${String(content)}</main>`);
    site.html("/", () => document(content));
    const page = await site.open();
    await page.evaluate("void (window.before = [...document.querySelectorAll('main p')])");
    async function morph(content) {
      const main = html`<main id="main">${content}</main>`;
      const stream = html`<turbo-stream action="replace" method="morph" target="main"
        ><template>${main}</template></turbo-stream
      >`;
      if (morpher.wrap === "document") site.html("/", () => document(content));
      else if (morpher.wrap)
        site.html("/new", () => stream, { headers: { "content-type": "text/vnd.turbo-stream.html" } });
      else site.html("/new", () => main);
      await page.click("button");
    }
    return { page, morph };
  }

  test("restarts an instance, unless it has a key and the same data", async () => {
    const site = await startWidgetSite();
    const Plain = defineWidget(site, "plain");
    const Keyed = defineWidget(site, "keyed", { key: ({ label }) => label });
    const Added = defineWidget(site, "added");
    const kept = (count) =>
      html`${Plain({ label: "plain" })}${Keyed({ label: "same" })}${Keyed({ label: "changed", count })}`;
    const { page, morph } = await open(site, kept(1));
    await expectOnly(page, "library", "js plain", "js keyed", "start plain", "start same", "start changed");

    await morph(html`${kept(2)}${Added({ label: "added" })}`);

    await expectOnly(page, "stop plain", "start plain", "stop changed", "start changed", "js added", "start added");
    expect(await page.evaluate("before.map((root) => root.isConnected)")).toEqual([true, true, true]);
    expect(await page.isVisible("#added")).toBe(true);
  });

  test("turns an element into another component's root, and a root into a plain element", async () => {
    const site = await startWidgetSite();
    const [Old, Fresh] = [defineWidget(site, "old"), defineWidget(site, "fresh")];
    const { page, morph } = await open(site, html`${Old({ label: "a" })}${Old({ label: "b" })}<p id="c">Plain</p>`);
    await expectOnly(page, "library", "js old", "start a", "start b");

    await morph(html`${Fresh({ label: "a" })}<p id="b">Plain</p>${Fresh({ label: "c" })}`);

    await expectOnly(page, "stop a", "stop b", "js fresh", "start a", "start c");
    expect(await page.evaluate("before.map((root) => root.isConnected)")).toEqual([true, true, true]);
  });

  test("keeps the variables that the runtime set on a root", async () => {
    const site = await startWidgetSite({ styleAttribute: false });
    const Card = defineWidget(site, "card", {
      key: ({ label }) => label,
      jsData: ({ label }) => ({ label }),
      cssData: ({ size }) => ({ size }),
    });
    const cards = (size) => html`${Card({ label: "same", size: 1 })}${Card({ label: "changed", size })}<i>${size}</i>`;
    const { page, morph } = await open(site, cards(1));
    await expectOnly(page, "library", "js card", "start same", "start changed");

    await morph(cards(2));
    await expect.poll(() => page.text("i")).toBe("2");

    await expectOnly(page);
    expect([await page.style("#same", "--size"), await page.style("#changed", "--size")]).toEqual(["1", "2"]);
  });
});

test("a morph that reorders keyed instances restarts none", async () => {
  const site = await startWidgetSite();
  const Item = defineWidget(site, "item", { key: ({ label }) => label });
  const list = (labels) => html`<main>${labels.map((label) => Item({ label }))}</main>`;
  site.html("/", () => layout(morphers.idiomorph, morphers.idiomorph.button + String(list(["a", "b", "c"]))));
  site.html("/new", () => list(["c", "a", "b"]));
  const page = await site.open();
  await expectOnly(page, "library", "js item", "start a", "start b", "start c");

  await page.click("button");
  await expect.poll(() => page.text("main")).toBe("cab");
  await expectOnly(page);
});

test("moving a root, or an element around it, does not restart its instance", async () => {
  const site = await startWidgetSite();
  const Item = defineWidget(site, "item");
  site.html("/", () =>
    layout(
      {},
      html`${Item({ label: "a" })}
        <div>${Item({ label: "b" })}</div>
        <main></main>`,
    ),
  );
  const page = await site.open();
  await expectOnly(page, "library", "js item", "start a", "start b");

  await page.evaluate(() => document.querySelector("main")!.append(...document.querySelectorAll("#a, div")));
  await expectOnly(page);

  await page.evaluate(() => document.querySelector("main")!.remove());
  await expectOnly(page, "stop a", "stop b");
});
