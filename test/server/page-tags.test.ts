import { html, raw, streamDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { asForeignString, setUp } from "./fixtures.js";

/** A page, as each way of tracking gives it: from a node, from a string, and in a stream. */
async function everyWay({ track, registry }, node): Promise<string[]> {
  return [
    (await track(node)).html,
    (await track(asForeignString(node))).html,
    await new Response(streamDependencies(() => node, { registry })).text(),
  ];
}

test.each([
  ['<script src="/x.js"></script>', true],
  ['<script type="" src="/x.js"></script>', true],
  ['<script type=" TEXT/JavaScript " src="/x.js"></script>', true],
  ['<script type="module" nomodule src="/x.js"></script>', true],
  ['<script language="JavaScript" src="/x.js"></script>', true],
  ['<script type="text/plain" src="/x.js"></script>', false],
  ['<script type="text/javascript; charset=utf-8" src="/x.js"></script>', false],
  ['<script type="importmap" src="/x.js"></script>', false],
  ['<script language="vbscript" src="/x.js"></script>', false],
  ['<script nomodule src="/x.js"></script>', false],
  ['<script for="a" event="onclick" src="/x.js"></script>', false],
  ['<link rel="preload STYLESHEET" type="text/css; charset=utf-8" href="/x.css">', true],
  ['<link rel="stylesheet" disabled href="/x.css">', false],
  ['<link rel="alternate stylesheet" title="a" href="/x.css">', false],
  ['<link rel="stylesheet" type="text/plain" href="/x.css">', false],
  ['<link rel="stylesheet/less" href="/x.css">', false],
  ['<link rel="preload" as="style" href="/x.css">', false],
  ['<noscript><link rel="stylesheet" href="/x.css"></noscript>', false],
])("whether %s stands in for a library's tag: %s", async (tag, counts) => {
  const site = setUp();
  const Chart = site.define({ name: "chart", media: tag.includes(".js") ? { js: "/x.js" } : { css: "/x.css" } });
  for (const page of await everyWay(site, html`<head>${raw(tag)}</head><body>${Chart()}</body>`))
    expect(/="\/x\.\w+" data-comp-asset/.test(page)).toBe(!counts);
});

test.each([
  '<!doctype html><meta charset="utf-8">',
  "<html lang=en><title>a</title><META HTTP-EQUIV=Content-Type content='text/html; charset=utf-8'>",
])("the charset in %s stays ahead of every added tag", async (start) => {
  const site = setUp();
  const css = Array.from({ length: 16 }, (_, index) => `/styles/${index}.css`);
  for (const page of await everyWay(site, html`${raw(start)}<p>${site.define({ name: "card", media: { css } })()}`)) {
    expect(page.startsWith(start)).toBe(true);
    expect(page.match(/<link/g)).toHaveLength(16);
  }
});

describe("an import map in the head", () => {
  const map = '<script type="importmap">{}</script>';
  const order = (page: string) => page.match(/importmap|(?<=src="\/)\w+(?=\.js)|data-comp-manifest/g)!.join(" ");

  test.each([`<head><!--components:js-->${map}${map}</head><body>`, `<!doctype html><!--components:js-->${map}${map}`])(
    "comes ahead of added modules in %s",
    async (start) => {
      const site = setUp();
      const js = ["/classic.js", { src: "/module.js", type: "module" }, { src: "/deferred.js", defer: true }];
      const node = html`${raw(start)}<p>${site.define({ name: "card", media: { js } })()}</body>`;
      const [whole, read, streamed] = await everyWay(site, node);
      expect([order(whole), order(read)]).toEqual(
        Array(2).fill("classic importmap importmap module deferred data-comp-manifest"),
      );
      expect(order(streamed)).toMatch(/^importmap importmap .*module/);
      expect((await site.track(whole)).html).toBe(whole);
    },
  );

  test("moves nothing where no module is added", async () => {
    const { define, track } = setUp();
    const Card = define({ name: "card", media: { js: { src: "/deferred.js", defer: true } } });
    const page = await track(html`<head><!--components:js-->${raw(map)}</head>${Card()}`);
    expect(order(page.html)).toBe("deferred data-comp-manifest importmap");
  });
});
