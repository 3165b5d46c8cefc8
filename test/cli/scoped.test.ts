import { readdir, readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { startProject } from "../package/project.js";

const FILES = {
  "settings.mjs": `import { registry } from "tagalong"; registry.configure({ scoped: true, staticPrefix: "/static" });`,
  "components/card.mjs": `import { defineComponent, html } from "tagalong";
    defineComponent({ name: "card", template: () => html\`<p></p>\`, css: new URL("card.css", import.meta.url) });`,
  "components/card.css": '@import "part.css"; p { order: 1 }',
  "components/part.css": "b { order: 2 }",
};

test("collect writes a scoped stylesheet and its import, by the registry's default", async () => {
  const project = await startProject(FILES);
  expect(await project.tagalong("collect", "--config", "settings.mjs", "--out", "static")).toMatchObject({ code: 0 });

  const paths = (await readdir(project.path("static"), { recursive: true })).filter((path) => path.endsWith(".css"));
  const texts = await Promise.all(paths.sort().map((path) => readFile(project.path("static", path), "utf8")));
  expect(texts).toEqual([
    expect.stringMatching(/^@import "\/static\/files\/.*@scope .*"card".* p:where\(:scope/s),
    expect.stringMatching(/@scope .*"card".*\nb:where\(:scope/s),
  ]);
});
