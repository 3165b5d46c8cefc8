import { expect, test } from "vitest";
import { defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

// Unpoly's preloads look like its other requests. This is the recipe in docs/guides/swapping.md.
const unpolyRecipe = `up.on("up:link:preload", ({ renderOptions }) => {
  renderOptions.headers = { ...renderOptions.headers, "Component-Dependencies": "ignore" };
});`;

test.each([
  ["Turbo's prefetch", { use: ["turbo"] }, ""],
  [
    "htmx 2's preload",
    { use: ["htmx2", "htmx2-preload"], body: `hx-ext="preload"` },
    `hx-boost="true" preload="mouseover"`,
  ],
  ["htmx 4's hx-preload", { use: ["htmx4", "htmx4-preload"] }, `hx-boost="true" hx-preload="mouseover"`],
  ["Unpoly's preload", { use: ["unpoly"], head: `<script>${unpolyRecipe}</script>` }, "up-follow up-preload"],
] as [string, Parameters<typeof layout>[0], string][])(
  "%s changes nothing in the page until the link is followed",
  async (_, options, attributes) => {
    const site = await startWidgetSite();
    const Next = defineWidget(site, "next", { css: ".next { color: green } body { order: 7 }" });
    site.html("/", () => layout(options, `<p>Home</p><p><a href="/next" ${attributes}>Next</a></p>`));
    site.html("/next", () => layout(options, Next({ label: "next" })));
    const page = await site.open();
    const assets = () => page.count("script, link, style");
    const before = await assets();

    await page.hover("a");
    await page.waitFor(() => performance.getEntriesByName(`${location.origin}/next`).length);
    await page.frames();
    await expectOnly(page);
    expect(await page.style("body", "order")).toBe("0");
    expect(await assets()).toBe(before);

    await page.click("a");
    await expectOnly(page, "library", "js next", "start next");
    expect(await page.style("body", "order")).toBe("7");
    expect(await page.isVisible("#next")).toBe(true);
  },
);
