import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { startSite } from "../support/index.js";

const js = `
  const label = document.querySelector(".greeting").dataset.label;
  const define = () => Alpine.data("greeting", () => ({ label }));
  if (window.Alpine) define();
  else document.addEventListener("alpine:init", define);`;

describe.each(["the page's head", "the component's media"])("with a deferred Alpine in %s", (place) => {
  async function start(count) {
    const site = await startSite();
    const inHead = place === "the page's head";
    const Greeting = site.registry.define({
      name: "greeting",
      template: () => html`<p class="greeting" data-label="Hello" x-data="greeting" x-text="label"></p>`,
      css: `.greeting { margin: 0 }`,
      media: { js: inHead ? [] : [{ src: "/lib/alpine.js", defer: "" }] },
      js,
    });
    const others = Array.from({ length: count - 1 }, (_, n) =>
      site.registry.define({ name: `other${n}`, template: () => html`<i></i>`, css: `i { order: ${n} }` }),
    );
    const content = () => [Greeting({}), others.map((Other) => Other({}))];
    const head = inHead && html`<script defer src="/lib/alpine.js"></script>`;
    site.html(
      "/first",
      () =>
        html`<!doctype html>
          <head>
            ${head}
          </head>
          <body>
            ${content()}
          </body>`,
    );
    site.html(
      "/",
      () =>
        html`<!doctype html>
          <head>
            ${head}
          </head>
          <body></body>`,
    );
    site.html("/fragment", content);
    site.delay(/\/(code|batch)\//, 50);
    return site;
  }

  test.each([1, 5])("js finds its markup and is ahead of Alpine on a first page of %i components", async (count) => {
    const page = await (await start(count)).open("/first");
    await expect.poll(() => page.text(".greeting")).toBe("Hello");
    expect(await page.problems()).toEqual([]);
  });

  test.each([1, 5])("js finds its markup and is ahead of Alpine in a fragment of %i components", async (count) => {
    const page = await (await start(count)).open("/");
    await page.evaluate(async () => void (document.body.innerHTML = await (await fetch("/fragment")).text()));
    await expect.poll(() => page.text(".greeting")).toBe("Hello");
    expect(await page.problems()).toEqual([]);
  });
});
