import { expect, test } from "vitest";
import { storeOf } from "../compatibility/v1/site.js";
import { defineContent, saved } from "../compatibility/v1-built/site.js";
import { startSite, type Page } from "../support/index.js";
import { append, GREEN, layout } from "../support/widget.js";

async function expectAlive(page: Page) {
  const titles = () => page.evaluate(() => [...document.querySelectorAll("p")].map(({ title }) => title));
  await expect.poll(titles).toEqual(["tally 2", "late 4"]);
  const styles = [page.style("b", "color"), page.style(".fill", "color"), page.style(".tally", "order")];
  expect(await Promise.all(styles)).toEqual([GREEN, "rgb(0, 0, 0)", "3"]);
  expect(await page.problems()).toEqual([]);
}

test("saved HTML with clients, scopes and lazy starts comes to life from the store's entries of that time", async () => {
  const site = await startSite({
    store: storeOf(new Map(Object.entries(JSON.parse(saved("store.json"))))),
    secret: "s",
  });
  site.file("/", saved("document.html"));
  site.file("/empty", String(layout({}, "")));
  site.file("/fragment", saved("fragment.html"), { "Component-Dependencies": saved("header.txt") });

  await expectAlive(await site.open());
  await expect.poll(() => site.requested(/code\/toast/)).toHaveLength(1);
  const page = await site.open("/empty");
  await append(page, "/fragment");
  await expectAlive(page);
});

test("a saved build serves its components, whose sources are gone", async () => {
  await import("../compatibility/v1-built/assets.js");
  const site = await startSite();
  const content = defineContent(site.registry);
  site.html("/", () => layout({}, content));
  await expectAlive(await site.open());
});
