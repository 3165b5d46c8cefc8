import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

const CASES = [
  ["svg", '<circle r="1"/><circle r="2"/>'],
  ["ul", "<li><p>a<li><p>b"],
  ["table", "<thead><tr><th>a<tbody><tr><td>b"],
  ["select", "<optgroup><option>a<optgroup><option>b<hr><option>c"],
  ["section", "<p>a<dialog>b</dialog><button><output>1</output></button>"],
  ["section", "<select><button><selectedcontent></selectedcontent></button><option><b>a</b><option>b</select><hr>"],
  ["section", '<table><p>a</p><tr><td>b</table><script><!-- "<script></script><p>" --></script><hr>'],
];

test("a first page has the roots, the text and the libraries that the server took it to have", async () => {
  const site = await startSite();
  const { define } = site.registry;
  const Box = define({ name: "box", css: "a {}", template: ({ markup }: { markup: string }) => raw(markup) });
  const media = { js: ["/library.js", { src: "/module.js", type: "module" }] };
  const Note = define({ name: "note", media, template: () => html`<textarea>${"\na"}</textarea><pre>${"\nb"}</pre>` });
  site.file("/library.js", `self.loaded = ["library"]`);
  site.file("/module.js", `import { name } from "mapped"; self.loaded.push(name)`);
  site.file("/mapped.js", `export const name = "mapped"`);
  site.html(
    "/",
    () => html`<!doctype html><head><!--components:js-->
      <script type="text/plain" src="/library.js"></script>
      <script type="importmap">{ "imports": { "mapped": "/mapped.js" } }</script></head>
      <main>${CASES.map(([name, markup]) => raw([`<${name}>`, Box({ markup }), `</${name}>`]))}</main>${Note()}`,
  );

  const page = await site.open("/");
  await expect.poll(() => page.evaluate(() => (self as any).loaded)).toEqual(["library", "mapped"]);
  const names = (selector) => [...document.querySelectorAll(selector)].map(({ localName }) => localName);
  const roots = await page.evaluate(names, "main [data-comp]");
  expect(roots).toEqual(await page.evaluate(names, "main > * > *"));
  expect(roots).toHaveLength(19);
  const texts = () => [document.querySelector("textarea")!.value, document.querySelector("pre")!.textContent];
  expect(await page.evaluate(texts)).toEqual(["\na", "\nb"]);
});
