import { expect, test } from "vitest";
import { saved } from "../compatibility/v1/site.js";
import { startSite } from "../support/index.js";

const withoutManifest = (html: string) => html.replace(/<script.*/, "");

test.each([
  ["a document", undefined],
  ["a fragment", [saved("fragment.html"), {}]],
  ["a header", [withoutManifest(saved("fragment.html")), { "Component-Dependencies": saved("header.txt") }]],
] as const)(
  "today's runtime brings %s of the first format to life, from the assets of that time",
  async (_what, fragment) => {
    const site = await startSite();
    for (const [url, body] of Object.entries<string>(JSON.parse(saved("assets.json")))) site.file(url, body);
    site.file(
      "/",
      fragment ? `<!doctype html><script src="/components/runtime.js"></script><body>` : saved("document.html"),
    );
    if (fragment) site.file("/fragment", ...fragment);

    const page = await site.open();
    if (fragment)
      await page.evaluate(async () => void (document.body.innerHTML = await (await fetch("/fragment")).text()));

    const titles = () =>
      page.evaluate(() => [...document.querySelectorAll("[title]")].map((root) => root.getAttribute("title")));
    await expect.poll(titles).toEqual(["library 2 <inline>", "library 1 <cached>"]);
    expect([await page.style(".note + .note", "color"), await page.style(".chart", "color")]).toEqual(
      Array(2).fill("rgb(0, 128, 0)"),
    );
    expect([await page.style(".note", "margin-top"), await page.style(".chart", "padding-top")]).toEqual([
      "3px",
      "2px",
    ]);
    expect(await page.problems()).toEqual([]);
  },
);
