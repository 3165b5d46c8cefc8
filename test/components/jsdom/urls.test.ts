import { JSDOM } from "jsdom";
import { createRegistry, html, trackDependencies } from "tagalong";
import { expect, test } from "vitest";

async function manifestWith(Url) {
  const file = (name) => new Url(`../../../examples/nginx/components/${name}`, import.meta.url);
  const registry = createRegistry();
  const Card = registry.define({
    name: "card",
    template: () => html`<p></p>`,
    css: file("counter.css"),
    client: file("counter.client.ts"),
    media: {
      css: file("counter.css"),
      js: [new Url("https://cdn.test/a.js"), { src: new Url("https://cdn.test/b.js") }],
    },
  });
  return (await trackDependencies(() => Card(), { registry })).dependencies;
}

test("jsdom's URL does all that Node's does", async () => {
  const expected = await manifestWith(URL);
  expect(expected[0].css).toHaveLength(2);
  expect(await manifestWith(new JSDOM().window.URL)).toEqual(expected);
});

test("a URL that is no file's is quoted in the error", () => {
  expect(() => createRegistry().define({ name: "card", css: new URL("https://cdn.test/a.css") })).toThrow(
    'css must be source text or a file URL, but is the URL "https://cdn.test/a.css".',
  );
});
