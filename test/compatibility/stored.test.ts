import { expect, test } from "vitest";
import { decodeHeader, inlineManifests, setUp } from "../server/fixtures.js";
import { defineContent, saved, SECRET, storeOf } from "./v1/site.js";

const savedEntries = () => new Map<string, string>(Object.entries(JSON.parse(saved("store.json"))));

test("entries in a store are served, whole, by a process that has none of their components", async () => {
  const { text } = setUp({ store: storeOf(savedEntries()), secret: SECRET });
  const assets = Object.entries(JSON.parse(saved("assets.json")));
  expect(await Promise.all(assets.map(async ([url]) => [url, await text(url)]))).toEqual(assets);
  expect(assets).toHaveLength(12);
});

test.each(["fragment.html", "document.html"])(
  "a cached %s keeps its dependencies, and gains nothing twice",
  async (file) => {
    const { registry, track, warnings } = setUp({ store: storeOf(savedEntries()), secret: SECRET });
    defineContent(registry);
    const { html, dependencies } = await track(saved(file));
    const withoutRuntimeVersion = (text) => text.replace(/\?v=\w+/, "");
    expect(withoutRuntimeVersion(html)).toBe(withoutRuntimeVersion(saved(file)));
    expect([dependencies, warnings]).toEqual([inlineManifests(saved(file))[0], []]);
  },
);

test("the same components give the same HTML, header and entries, so that two releases can run side by side", async () => {
  const entries = new Map();
  const { registry, track } = setUp({ store: storeOf(entries), secret: SECRET });
  const { html, headers } = await track(defineContent(registry));
  expect(html).toBe(saved("fragment.html"));
  expect(decodeHeader(headers["Component-Dependencies"])).toEqual(decodeHeader(saved("header.txt")));
  expect(entries).toEqual(savedEntries());
});
