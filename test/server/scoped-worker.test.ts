import { build } from "esbuild";
import { expect, test } from "vitest";
import { startWorkerd } from "../support/workerd.js";

const WORKER = `
  import { defineComponent, html, registry } from "./packages/server/index.ts";

  registry.configure({ scoped: true, concurrent: true });
  const late = () => new Promise((resolve) => setTimeout(resolve, 5, html\`<p></p>\`));
  const Card = defineComponent({ name: "card", template: () => [late(), late()], css: "p { order: 1 }" });
  export default { fetch: () => Card.renderToResponse({}, { type: "document", inline: true, runtime: false }) };`;

test("bundled into one file, a Worker scopes CSS and marks the roots of siblings that start together", async () => {
  const stdin = { contents: WORKER, resolveDir: "." };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    external: ["node:*", "esbuild"],
    write: false,
  });
  const page = await (await fetch(await startWorkerd(outputFiles[0].text))).text();

  expect(page).toMatch(/@scope .*\np:where\(:scope, \*\) \{ order: 1/);
  expect(page).toContain(
    '<p data-comp="card" data-comp-scope="card"></p><p data-comp="+card" data-comp-scope="card"></p>',
  );
});
