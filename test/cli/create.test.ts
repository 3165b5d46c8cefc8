import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { startProject, typeErrors, type Project } from "../package/project.js";

/** Discovers a folder, and renders each component in it. */
async function renderAll(project: Project, folder: string): Promise<string[]> {
  await project.write({
    "render.js": `import { discover, registry, trackDependencies } from "tagalong";
      await discover(process.argv[2]);
      const all = Object.values(registry.all()).map((component) => trackDependencies(() => component({ label: "<new>" })));
      console.log(JSON.stringify((await Promise.all(all)).map(({ html }) => html)));`,
  });
  return JSON.parse(await project.output(process.execPath, "--import", "tsx", "render.js", folder));
}

test("a new component type-checks, registers and renders unedited, whatever its name", async () => {
  const project = await startProject({}, ["tsx", "@types/node"]);
  const names = ["2fa", "URL", "_", "badge", "class", "date-picker", "props"];
  for (const name of names) expect((await project.tagalong("create", name)).code).toBe(0);

  expect(await project.files("components/badge")).toEqual(["badge.client.js", "badge.css", "badge.ts"]);
  expect(await project.read("components/date-picker/date-picker.ts")).toContain("export const DatePicker =");
  expect(await typeErrors(project, ["components"], { skipLibCheck: true })).toBe("");
  const rendered = await renderAll(project, "components");
  expect(rendered).toHaveLength(names.length);
  expect(rendered[3]).toMatch(
    /^<div class="badge" data-comp="badge:\w+">&lt;new&gt;<\/div>.*badge\.\w+\.css.*badge\.\w+\.js/,
  );
}, 120_000);

test("--path, --js, --css and --template place and name the files, and the module follows", async () => {
  const project = await startProject({}, ["tsx", "nunjucks", "@types/node", "@types/nunjucks"]);
  await project.tagalong(
    "create",
    "badge",
    "--path",
    "src/ui",
    "--js",
    "main.js",
    "--css",
    "look.css",
    "--template",
    "view.njk",
  );

  expect(await project.files("src/ui/badge")).toEqual(["badge.ts", "look.css", "main.js", "view.njk"]);
  expect(existsSync(project.path("components"))).toBe(false);
  expect(await typeErrors(project, ["src"], { skipLibCheck: true })).toBe("");
  expect(await renderAll(project, "src/ui")).toEqual([
    expect.stringMatching(/^<div [^>]*"badge:\w+"[^>]*>&lt;new&gt;<\/div>/),
  ]);
}, 120_000);

test("--module writes JavaScript for a name that ends in .js", async () => {
  const project = await startProject();
  await project.tagalong("create", "badge", "--module", "badge.js");

  expect(await project.files("components/badge")).toEqual(["badge.client.js", "badge.css", "badge.js"]);
  expect((await project.tagalong("list")).stdout).toMatch(/code\/badge\.\w+\.css/);
});

test("--module writes JSX for a name that ends in .tsx", async () => {
  const jsx = { jsx: "react-jsx", jsxImportSource: "tagalong" };
  const project = await startProject({}, ["tsx", "esbuild", "@types/node"]);
  await project.tagalong("create", "badge", "--module", "badge.tsx", "--client");

  expect(await project.files("components/badge")).toEqual(["badge.client.ts", "badge.css", "badge.tsx"]);
  expect(await typeErrors(project, ["components"], { skipLibCheck: true, ...jsx })).toBe("");
  await project.write({ "tsconfig.json": JSON.stringify({ compilerOptions: jsx }) });
  expect(await project.read("components/badge/badge.tsx")).toContain('<div class="badge">{label}</div>');
  expect(await renderAll(project, "components")).toEqual([expect.stringContaining(">&lt;new&gt;</div>")]);
}, 120_000);

test.each([
  [["badge", "--module", "badge"], "ends in .ts"],
  [[], "needs a name"],
  [["a", "b"], 'one name, but got "a" and "b"'],
  [["../badge"], '"../badge" cannot be a component\'s name'],
  [["badge", "--js", "../main.js"], '--js is "../main.js"'],
  [["badge", "--css", "Badge.ts"], "as another of the files is"],
])("create %j is refused, and writes nothing", async (args, message) => {
  const project = await startProject();

  expect(await project.tagalong("create", ...args)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(project.path("components"))).toBe(false);
});

test("a folder that exists is left alone, unless --force overwrites the component's own files", async () => {
  const project = await startProject({ "components/badge/badge.css": "mine", "components/badge/notes.txt": "mine" });

  const refused = await project.tagalong("create", "badge");
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/components\/badge exists.*--force/) });
  expect(await project.files("components/badge")).toEqual(["badge.css", "notes.txt"]);
  expect(await project.read("components/badge/badge.css")).toBe("mine");

  expect((await project.tagalong("create", "badge", "--force")).code).toBe(0);
  expect(await project.read("components/badge/badge.css")).toContain(".badge");
  expect(await project.read("components/badge/notes.txt")).toBe("mine");
});

test("--dry-run makes no file or folder, and only --verbose prints each path", async () => {
  const project = await startProject();

  expect((await project.tagalong("create", "badge", "--dry-run")).stdout).toBe(
    'Would create the component "badge" in components/badge.\n',
  );
  const { stdout } = await project.tagalong("create", "badge", "--dry-run", "--verbose");
  expect(stdout.split("\n").slice(0, 3)).toEqual(
    ["ts", "css", "client.js"].map((end) => `components/badge/badge.${end}`),
  );
  expect(existsSync(project.path("components"))).toBe(false);
});
