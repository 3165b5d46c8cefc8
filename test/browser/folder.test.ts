import { pathToFileURL } from "node:url";
import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { append, layout } from "../support/widget.js";

test("Leaflet finds its marker's shadow in its folder", async () => {
  const site = await startSite();
  const folder = pathToFileURL("node_modules/leaflet/dist/");
  const Map = site.registry.define({
    name: "map",
    template: () => html`<div style="height: 200px"></div>`,
    media: { folder, js: new URL("leaflet.js", folder), css: new URL("leaflet.css", folder) },
    instanceJs: `L.marker([0, 0]).addTo(L.map($els[0]).setView([0, 0], 1));`,
  });
  site.html("/", () => layout({}, ""));
  site.html("/map", () => Map());

  const page = await site.open();
  await append(page, "/map");
  await page.waitFor(() => document.images.length === 2 && [...document.images].every((image) => image.complete));
  const images = await page.evaluate(() => [...document.images].map((i) => [i.src.split("/").pop(), i.naturalWidth]));
  expect(images.sort()).toEqual([
    ["marker-icon.png", 25],
    ["marker-shadow.png", 41],
  ]);
  expect(await page.problems()).toEqual([]);
});
