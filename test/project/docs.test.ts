import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { blocksOf, filesOf, FIRST_APP } from "../package/guide.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
// Compiled with its own settings, in test/package/commonjs.test.ts.
const COMMONJS = "docs/guides/commonjs.md";
const read = (page: string) => readFileSync(page, "utf8");

/** A page's TypeScript examples that name no file build on each other, so together they are one module. */
function moduleOf(page: string) {
  const blocks = blocksOf(page).filter(({ language, file }) => /^tsx?$/.test(language) && !file);
  return `${blocks.map(({ code }) => code).join("\n")}\nexport {};`;
}

/** The TypeScript of a page by made-up paths. A guide's files stand among those of the first app. */
function sourcesOf(page: string) {
  const files = Object.entries(page.startsWith("docs/guides/") ? filesOf(FIRST_APP, page) : filesOf(page));
  return [...files, ["page.tsx", moduleOf(page)]]
    .filter(([file]) => /\.[cm]?tsx?$/.test(file))
    .map(([file, code]) => [resolve(`${page}.files`, file), code] as const);
}

test("every TypeScript example type-checks", { timeout: 180_000 }, () => {
  const modules = new Map(pages.filter((page) => page !== COMMONJS).flatMap(sourcesOf));
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("examples/tsconfig.json", read).config,
    ts.sys,
    resolve("examples"),
  );
  options.experimentalDecorators = true;
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => modules.get(file) ?? ts.sys.readFile(file);
  host.fileExists = (file) => modules.has(file) || ts.sys.fileExists(file);
  host.directoryExists = (folder) => folder.includes(".md.files") || ts.sys.directoryExists(folder);
  const roots = [
    ...modules.keys(),
    ...["assets/browser-scripts", "bundler/client-imports"].map((name) => resolve(`packages/server/${name}.d.ts`)),
  ];
  const program = ts.createProgram(roots, options, host);
  const problems = [...modules.keys()].flatMap((file) => {
    const source = program.getSourceFile(file)!;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(ts.formatDiagnostics(problems, host)).toBe("");
});

test.each(pages.filter((page) => moduleOf(page).includes("// →")))("the examples in %s give what they say", (page) => {
  const checked = moduleOf(page).replace(/^(.*); \/\/ → (.*)$/gm, "assert.deepEqual($1, $2); checks++;");
  const { outputText } = ts.transpileModule(checked, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      jsx: ts.JsxEmit.ReactJSX,
      jsxImportSource: "tagalong",
    },
  });
  const script = `import assert from "node:assert/strict"; let checks = 0; ${outputText}; console.log(checks);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(Number(output.trim().split("\n").at(-1))).toBe(moduleOf(page).split("// →").length - 1);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsIn = (file: string) =>
    [...read(file).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [
    ...read(page)
      .replace(/^```.*?^```/gms, "")
      .matchAll(/\]\((?!https?:)(.*?)\)/g),
  ].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const file = path ? resolve(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});
