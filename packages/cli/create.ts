import { existsSync, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe } from "../input/describe.js";
import { COMPONENT_NAME } from "../server/component/checked-definition.js";
import { defineCommand } from "./command.js";
import { isTypeScript, scaffold, type FileNames } from "./scaffold.js";

export const create = defineCommand({
  usage: "create <name>",
  summary: "Start a component",
  details: "It gets a folder with a module, a stylesheet and a script.",
  options: {
    path: { value: "folder", help: 'Where its folder goes; "components" by default' },
    module: { value: "file", help: "The module's name; <name>.ts by default. .tsx gives JSX, and .js JavaScript" },
    js: { value: "file", help: "The script's name; <name>.client.js by default" },
    client: { help: "Make the script a client, which can import packages: <name>.client.ts" },
    css: { value: "file", help: "The stylesheet's name; <name>.css by default" },
    template: { value: "file", help: "Add a Nunjucks template of this name" },
    force: { help: "Overwrite these files in a folder that exists" },
    "dry-run": { help: "Write nothing" },
    verbose: { help: "Print each path" },
  },
  async run(values, operands) {
    const name = nameIn(operands);
    const {
      path = "components",
      module = `${name}.ts`,
      css = `${name}.css`,
      template,
      client = false,
      "dry-run": isDry,
    } = values;
    const js = values.js ?? `${name}.client.${client && isTypeScript(module) ? "ts" : "js"}`;
    const names = { module, js, css, ...(template && { template }) };
    checkFileNames(names);
    if (client && !/\.client\.(?:m?[jt]s|[jt]sx)$/.test(js)) {
      throw new Error(`--js is "${js}". Name a client *.client.ts or *.client.js, so that the server does not run it.`);
    }

    const folder = join(path, name);
    if (existsSync(folder)) {
      if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file. Choose another name, or move it.`);
      if (!values.force)
        throw new Error(`${folder} exists. Choose another name, or pass --force to overwrite its files.`);
    }
    const files = [...scaffold(name, names, client)].map(([file, text]) => ({ file: join(folder, file), text }));
    if (!isDry) {
      await mkdir(folder, { recursive: true });
      for (const { file, text } of files) await writeFile(file, text);
    }
    const summary = `${isDry ? "Would create" : "Created"} the component "${name}" in ${folder}.`;
    return [...(values.verbose ? files.map(({ file }) => file) : []), summary].join("\n");
  },
});

function nameIn(operands: readonly string[]): string {
  const [name] = operands;
  if (name === undefined) throw new Error("create needs a name, as in: tagalong create badge");
  if (operands.length > 1) throw new Error(`create takes one name, but got ${operands.map(describe).join(" and ")}.`);
  if (COMPONENT_NAME.test(name)) return name;
  throw new Error(
    `${describe(name)} cannot be a component's name. Use at most 64 of A-Z, a-z, 0-9, "_" and "-", and --path for a folder.`,
  );
}

function checkFileNames(names: FileNames): void {
  if (!/\.(?:m?[jt]s|[jt]sx)$/.test(names.module)) {
    throw new Error(
      `--module is ${describe(names.module)}. Give a name that ends in .ts, .tsx, .mts, .js, .jsx or .mjs.`,
    );
  }
  const taken = new Set<string>();
  for (const [option, file] of Object.entries(names) as [string, string][]) {
    if (!/^[\w-][\w.-]{0,127}$/.test(file)) {
      throw new Error(`--${option} is ${describe(file)}. Give a file's name, of letters, digits, ".", "_" and "-".`);
    }
    // Some file systems ignore case.
    if (taken.has(file.toLowerCase()))
      throw new Error(`--${option} is "${file}", as another of the files is. Rename it.`);
    taken.add(file.toLowerCase());
  }
}
