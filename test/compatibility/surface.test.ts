import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

// A difference here is either an addition, to accept with `vitest -u`, or a break.

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const parse = (file: string) => ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);

test("the entry points export what they did", async () => {
  const lines = Object.entries<any>(exports).map(([entry, { types }]) => {
    const clauses = types ? parse(types).statements.filter(ts.isExportDeclaration) : [];
    const names = clauses.flatMap(({ exportClause }) =>
      (exportClause as ts.NamedExports).elements.map(({ name }) => name.text),
    );
    return `${entry}\n${names
      .sort()
      .map((name) => `  ${name}\n`)
      .join("")}`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("exports.txt");
});

test("the public types are what they were", async () => {
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = readdirSync("dist")
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => parse(`dist/${name}`))
    .flatMap((file) =>
      file.statements
        .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
        .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, file)),
    );
  await expect(`${[...new Set(declarations)].sort().join("\n")}\n`).toMatchFileSnapshot("types.txt");
});

test("the command takes the flags that it did", async () => {
  const lines = ["create", "list", "collect", "build"].map((command) => {
    const help = execFileSync(process.execPath, ["dist/cli.js", command, "--help"], { encoding: "utf8" });
    return `${command} ${[...new Set(help.match(/--[a-z-]+/g))].sort().join(" ")}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("flags.txt");
});
