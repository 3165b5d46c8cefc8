import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { startProject } from "../package/project.js";

const CARD = {
  "components/card/card.js": `import { defineComponent } from "tagalong";
    const here = (name) => new URL(name, import.meta.url);
    defineComponent({
      name: "card",
      css: here("card.css"),
      instanceJs: here("card.client.js"),
      media: { js: ["/vendor/d3.js", here("tilt.client.js")] },
      requires: ["theme"],
    });`,
  "components/card/card.css": ".card { background: url(star.png) }",
  "components/card/card.client.js": "console.log($id);",
  "components/card/tilt.client.js": "window.tilt = 1;",
  "components/card/star.png": "star",
  "components/theme.js": `import { defineComponent } from "tagalong"; defineComponent({ name: "theme", css: "body {}" });`,
  // None of these is declared.
  "components/card/card.njk": "SECRET",
  "components/card/unused.css": "SECRET",
  "components/card/unused.client.js": "SECRET",
  "components/card/queries.js": "export const password = 'SECRET';",
  "components/.env": "SECRET",
};

const withoutHashes = (path: string) => path.replace(/\.\w{8}\./, ".V.").replace(/\/\w{12}\//, "/H/");

test("collect writes the runtime, code, declared files and manifests, and nothing else", async () => {
  const project = await startProject(CARD);
  const { stdout } = await project.tagalong("collect", "--out", "static", "--static-prefix", "https://cdn.example/ui");

  expect(stdout).toBe("Wrote 10 of 10 files to static, to be served at https://cdn.example/ui/.\n");
  const files = await project.files("static");
  expect(files.map(withoutHashes).sort()).toEqual([
    "code/card.V.css",
    "code/card.V.js",
    "code/theme.V.css",
    "empty.js",
    "files/H/star.png",
    "files/H/tilt.client.js",
    "inflate.js",
    "manifest/card.json",
    "manifest/theme.json",
    "runtime.js",
  ]);
  for (const file of files) expect(await project.read("static", file)).not.toContain("SECRET");
  expect(await project.read("static", files[0])).toContain('url("https://cdn.example/ui/files/');
});

test("collect keeps earlier versions, and writes only what changed, the manifest last", async () => {
  const project = await startProject(CARD);
  await project.tagalong("collect", "--out", "static");
  const earlier = await project.files("static");
  await project.write({ "components/card/card.css": ".card { color: teal }" });

  const { stdout } = await project.tagalong("collect", "--out", "static", "--verbose");
  const written = stdout.split("\n").slice(0, -2);
  expect(written.map(withoutHashes)).toEqual([
    "static/code/card.V.css",
    "static/code/card.V.js",
    "static/manifest/card.json",
  ]);
  expect(await project.files("static")).toEqual(expect.arrayContaining(earlier));
  expect(await project.read("static/manifest/card.json")).toContain(written[0].replace("static", "/components"));
});

test("a dry run writes nothing, and nor does a run in which a component is broken", async () => {
  const project = await startProject(CARD);
  expect((await project.tagalong("collect", "--out", "static", "--dry-run")).stdout).toContain("Would write 10 of 10");

  await project.write({ "components/theme.js": "" });
  const broken = await project.tagalong("collect", "--out", "static");
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('"card": requires "theme"') });
  expect(existsSync(project.path("static"))).toBe(false);
});

test("list shows each component with its assets and their sizes", async () => {
  const project = await startProject(CARD);

  const lines = (await project.tagalong("list")).stdout.split("\n").map((line) => withoutHashes(line).split(/ {2,}/));
  const size = expect.stringMatching(/^\d+ B$/);
  expect(lines).toEqual([
    ["Component and assets", "Size", "Gzipped"],
    ["card (requires theme)"],
    ["", "/components/code/card.V.css", size, size],
    ["", "/vendor/d3.js", "-", "-"],
    ["", "/components/files/H/tilt.client.js", "16 B", size],
    ["", "/components/code/card.V.js", size, size],
    ["", "/components/files/H/star.png", "4 B", size],
    ["theme"],
    ["", "/components/code/theme.V.css", "7 B", size],
    [""],
  ]);
  const [, theme] = JSON.parse((await project.tagalong("list", "--json")).stdout);
  const url = `/components/code/theme.${theme.version}.css`;
  expect(theme).toMatchObject({ name: "theme", assets: [{ url, bytes: 7, gzipped: gzipSync("body {}").length }] });
});

const TYPED = {
  "src/setup.ts": `import { createRegistry, type Registry } from "tagalong";
    export const shop: Registry = createRegistry({ staticPrefix: "https://cdn.example/shop" });
    setInterval(() => {}, 1000);`,
  "src/ui/dot.ts": `import { shop } from "../setup.js";
    enum Size { Small = 4 }
    shop.define({ name: "dot", css: \`i { width: \${Size.Small}px }\` });`,
};

test.each(["module", "commonjs"])(
  "TypeScript settings and components load in a project of type %s, and an open timer does not hold the command",
  async (type) => {
    const project = await startProject({ ...TYPED, "package.json": JSON.stringify({ type }) }, ["tsx"]);

    const listed = await project.tagalong("list", "src/ui", "--config", "src/setup.ts");
    expect(listed).toMatchObject({ code: 0, stdout: expect.stringContaining("https://cdn.example/shop/code/dot.") });
    const lost = await project.tagalong("list", "src/ui");
    expect(lost).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/no component is defined in src\/ui.*--config/),
    });
  },
);

test("TypeScript that the runtime cannot load is an error that names the file and the fix", async () => {
  const [without, declined] = [await startProject(TYPED), await startProject(TYPED, ["tsx"])];

  for (const result of [
    await without.tagalong("list", "src/ui/dot.ts"),
    await declined.tagalong("list", "src/ui/dot.ts", "--no-tsx"),
  ]) {
    expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/dot\.ts failed: .*tsx/s) });
  }
});
