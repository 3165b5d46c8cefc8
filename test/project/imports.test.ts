import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const files = readdirSync("packages", { recursive: true, encoding: "utf8" }).filter((file) =>
  /(?<!\.d)\.ts$/.test(file),
);

/** Each source file's imports, those of types included: other source files by path, and packages by name. */
const imports = new Map(
  files.map((file) => [
    file,
    ts
      .preProcessFile(readFileSync(join("packages", file), "utf8"))
      .importedFiles.map(({ fileName }) =>
        fileName.startsWith(".") ? join(dirname(file), fileName).replace(/\.js$/, ".ts") : fileName,
      ),
  ]),
);
const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => [from, to]));
const folderOf = (file: string, depth: number) => file.split(sep)[depth];

test("no file imports itself, however indirectly", () => {
  const cleared = new Set<string>();
  const visit = (file: string, path: string[]) => {
    expect(path, `a cycle through ${file}`).not.toContain(file);
    if (!cleared.has(file)) imports.get(file)?.forEach((next) => visit(next, [...path, file]));
    cleared.add(file);
  };
  files.forEach((file) => visit(file, []));
  expect(edges.length).toBeGreaterThan(files.length);
});

test("each package imports only those below it, and the browser's import no library", () => {
  const allowed = {
    protocol: /^protocol/,
    runtime: /^(runtime|protocol)/,
    highlight: /^highlight/,
    reload: /^(reload|protocol)/,
    input: /^(input|node:)/,
    server: /^(?!runtime|highlight|reload|cli|nunjucks)/,
    nunjucks: /^(nunjucks|input|server.index\.ts|lru-cache|node:)/,
    cli: /^(?!runtime|highlight|reload|nunjucks)/,
  };
  expect(edges.filter(([from, to]) => !allowed[folderOf(from, 0)].test(to))).toEqual([]);
});

/** The imports within a package that go from one of its layers to a later one, or to none. */
function upward(name: string, layers: string[]) {
  const rank = (file: string) => layers.indexOf(folderOf(file, 1));
  const within = edges.filter((edge) => edge.every((file) => folderOf(file, 0) === name));
  return within.filter(([from, to]) => rank(from) < 0 || rank(to) < 0 || rank(to) > rank(from));
}

test("the runtime's layers import in one direction", () => {
  const folders = ["page", "assets", "manifests", "components", "instances", "transports"];
  const entries = ["observer.ts", "api.ts", "start.ts", "script.ts", "index.ts"];
  expect(upward("runtime", ["types.ts", ...folders, ...entries])).toEqual([]);
});

test("the server's layers import in one direction", () => {
  const layers = [
    "css",
    "html",
    "component",
    "jsx",
    "store",
    "bundler",
    "registry",
    "assets",
    "tracking",
    "api",
    "adapters",
    "index.ts",
  ];
  expect(upward("server", layers)).toEqual([]);
});
