import { rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { startProject, type Project } from "../package/project.js";

const LIBRARY = "function keptName(parameter) {\n  return parameter + 1;\n}\n";
const card = (text = "") => `import nunjucks from "nunjucks";
  import { defineComponent } from "tagalong";
  import { addComponentTags } from "tagalong/nunjucks";
  const file = (name) => new URL(name, import.meta.url);
  const { template } = addComponentTags(new nunjucks.Environment([]));
  const Theme = defineComponent({ name: "theme", css: ":root {  --gap: 1px ${text} }" });
  const Card = defineComponent({
    name: "card",
    requires: [Theme],
    template: template(file("card.njk")),
    css: file("card.css"),
    js: file("once.client.js"),
    instanceJs: ({ $els: longName }) => console.log(longName),
    media: {
      folder: file("kit"),
      js: [file("library.client.js"), { src: file("exact.client.js"), integrity: "sha256-x" }, file("kit/kit.client.js")],
    },
  });
  Card.extend({ name: "child", client: file("child.client.ts") });
  defineComponent({ name: "twin", template: template(file("other/card.njk")) });
  const inner = template(file("inner.njk"));
  defineComponent({ name: "wrapped", template: (props, self) => inner(props, self) });`;

const SOURCES = {
  "components/card.js": card(),
  "components/card.njk": "<p>card</p>",
  "components/other/card.njk": "<p>twin</p>",
  "components/inner.njk": "<p>wrapped</p>",
  "components/card.css": `@import "./base.css";\np {\n  color: #ff0000;\n}`,
  "components/base.css": "b {\n  background: url(dot.png);\n}",
  "components/dot.png": new Uint8Array([0x89, 0xff, 0]),
  "components/once.client.js": "// A comment\nwindow.once = 1;",
  "components/library.client.js": LIBRARY,
  "components/exact.client.js": LIBRARY,
  "components/kit/kit.client.js": LIBRARY,
  "components/child.client.ts": `export default () => import("./lazy.client.js");`,
  "components/lazy.client.js": `console.log("lazy");`,
  // Prints the HTML, the manifest, the warnings, and the body of each URL that can be reached from the manifest.
  "show.js": `import { registry, trackDependencies } from "tagalong";
    await import("./components/card.js");
    const warnings = [];
    registry.configure({ ...JSON.parse(process.argv[2]), logger: { warn: (message) => warnings.push(message) } });
    const render = () => ["card", "child", "twin", "wrapped"].map((name) => registry.get(name)());
    await trackDependencies(render);
    const { html, dependencies } = await trackDependencies(render, { transport: "header" });
    const urlsIn = (text) => text.match(/\\/\\w+\\/(?:files|code)\\/[^")]+/g) ?? [];
    const bodies = new Map(urlsIn(JSON.stringify(dependencies)).map((url) => [url]));
    for (const [url] of bodies) {
      const response = await registry.handleAssets(new Request("http://localhost" + url));
      bodies.set(url, Buffer.from(await response.arrayBuffer()).toString("latin1"));
      for (const next of urlsIn(bodies.get(url))) if (!bodies.has(next)) bodies.set(next);
    }
    console.log(JSON.stringify({ html, dependencies, warnings, bodies: [...bodies] }));`,
};

const start = (files = {}) => startProject({ ...SOURCES, ...files }, ["esbuild", "nunjucks"]);
const build = (project: Project, ...paths) => project.tagalong("build", ...paths, "--out", "dist/assets.js");

async function show(project: Project, options = {}) {
  const args = ["--import", "./dist/assets.js", "show.js", JSON.stringify(options)];
  const shown = JSON.parse(await project.output(process.execPath, ...args));
  return { ...shown, body: (ending) => shown.bodies.find(([url]) => new RegExp(`${ending}$`).test(url))[1] };
}

test("a build serves all that its sources held, minified and under any prefix, and collect writes the same", async () => {
  const project = await start();
  const { stdout } = await build(project);
  expect(stdout).toMatch(/^Component +Size +Gzipped\ncard +\d+ B +\d+ B\n[^]*Wrote dist\/assets.js: [\d.]+ KB/);
  await rm(project.path("components"), { recursive: true });
  await rm(project.path("node_modules/esbuild"));
  await project.write({ "components/card.js": card() });

  const { html, body, bodies, warnings, dependencies } = await show(project, { prefix: "/ui" });
  expect(html.replace(/ data-comp=".*?"/g, "")).toBe("<p>card</p><p>card</p><p>twin</p><p>wrapped</p>");
  expect(warnings).toEqual([]);
  expect(body("card\\.\\w+\\.css")).toMatch(/^@import"\/ui\/files\/\w+\/base.css";p{color:red}$/);
  expect(body("base.css")).toMatch(/^b{background:url\(\/ui\/files\/\w+\/dot.png\)}$/);
  expect(body("dot.png")).toBe("\x89\xff\0");
  expect(body("card\\.\\w+\\.js")).toMatch(/^(?![^]*(comment|longName)).*window\.once=1/);
  expect(body("library.client.js")).toBe("function keptName(parameter){return parameter+1}");
  expect([body("exact.client.js"), body("kit.client.js")]).toEqual([LIBRARY, LIBRARY]);

  const collected = await project.tagalong("collect", "dist/assets.js", "--static-prefix", "/ui", "--out", "ui");
  expect(collected).toMatchObject({ code: 0 });
  for (const [url, text] of bodies) expect(await project.read(url)).toBe(Buffer.from(text, "latin1").toString());
  expect(await project.files("ui")).toContainEqual(expect.stringMatching(/^files\/\w+\/lazy.client.js$/));
  const unbatched = dependencies.map((entry) => ({ ...entry, batch: undefined }));
  expect(JSON.parse(await project.read("ui/manifest/child.json"))).toEqual([unbatched[0], unbatched[2]]);
});

test("the same sources give the same bytes, in any folder, with any line ends, and beside an earlier build", async () => {
  const windows = Object.entries(SOURCES)
    .filter(([path]) => /(card|base)\.css|once|child/.test(path))
    .map(([path, text]) => [path, `\uFEFF${String(text).replaceAll("\n", "\r\n")}`]);
  const [one, other] = [
    await start(),
    await start({ ...Object.fromEntries(windows), "components/card.js": card(";a:b") }),
  ];
  await Promise.all([build(one), build(other)]);
  await other.write({ "components/card.js": card() });
  await build(other, "dist", "components");
  expect(await other.read("dist/assets.js")).toBe(await one.read("dist/assets.js"));
});

test("text that has changed since the build is reported once, and dev ignores the build", async () => {
  const project = await start();
  await build(project);
  await project.write({ "components/card.js": card("; --new: 1"), "components/card.njk": "<p>edited</p>" });

  const built = await show(project);
  expect(built.warnings).toEqual([expect.stringMatching(/^Component "theme": .*changed since the build/)]);
  expect(built.body("theme\\.\\w+\\.css")).not.toContain("--new");
  expect(built.html).not.toContain("edited");
  const dev = await show(project, { dev: true });
  expect([dev.warnings, dev.body("theme\\.\\w+\\.css")]).toEqual([[], expect.stringContaining("--new")]);
  expect(dev.html).toContain("edited");
  expect((await show(project, { scoped: true })).warnings.join()).toContain('Component "card"');
});

test("a fault names its file, exits with 1 and leaves the last build, and no other file is written over", async () => {
  const project = await start();
  await build(project);
  const good = await project.read("dist/assets.js");
  for (const [path, message] of [
    ["components/lazy.client.js", /lazy\.client\.js:1:5: Unexpected/],
    ["components/once.client.js", /once\.client\.js.*Unexpected.*a = ;/],
  ] as const) {
    await project.write({ [path]: "a = ;" });
    expect(await build(project)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    await project.write({ [path]: SOURCES[path] });
  }
  expect([await project.files("dist"), await project.read("dist/assets.js")]).toEqual([["assets.js"], good]);

  const refused = await project.tagalong("build", "--out", "show.js");
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("is not an earlier build") });
  expect((await project.tagalong("build")).stderr).toContain("Pass --out <file>");
});

test("a compiled server that misses a file is told to load the build, or to make it again", async () => {
  const compiled = `import { defineComponent } from "tagalong";
    defineComponent({ name: "late", css: new URL("late.css", import.meta.url) });`;
  const project = await start({ "dist/late.js": compiled });
  await build(project);
  const node = (...args) => project.output(process.execPath, ...args);

  await expect(node("dist/late.js")).rejects.toThrow(/late\.css does not exist.*node --import/);
  await expect(node("--import", "./dist/assets.js", "dist/late.js")).rejects.toThrow(/lacks the component/);
  expect((await build(project, "dist/late.js")).stderr).toContain("Build from the sources");
});
