#!/usr/bin/env node
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { describe, messageOf } from "../input/describe.js";
import { suggest } from "../input/options.js";
import { build } from "./build.js";
import { collect } from "./collect.js";
import { columns } from "./columns.js";
import type { Command } from "./command.js";
import { create } from "./create.js";
import { resolveInProject } from "./installed.js";
import { list } from "./list.js";

const COMMANDS = new Map<string, Command>(Object.entries({ create, list, build, collect }));

const HELP = `Usage: tagalong <command> [options]

Commands:
${columns([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]))}

Options:
  -h, --help     Show this, or after a command, that command's options
  -v, --version  Show the version`;

const require = createRequire(import.meta.url);

async function answer([name, ...args]: string[]): Promise<string> {
  if (name === undefined || name === "--help" || name === "-h") return HELP;
  if (name === "--version" || name === "-v") return (require("tagalong/package.json") as { version: string }).version;
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`${describe(name)} is not a command. ${suggest(name, [...COMMANDS.keys()])}`);
  return command.run(args);
}

/** A project's modules may leave a connection or a timer open, so the process does not wait for them. */
function finish(stream: NodeJS.WriteStream, text: string, code: number): void {
  // A reader that has seen enough, such as `head`, closes the pipe.
  stream.on("error", () => {}).write(`${text}\n`, () => process.exit(code));
}

// Components register with the project's copy of the package, and only that copy's command can see them.
const installed = resolveInProject("tagalong/package.json");
if (installed && installed !== require.resolve("tagalong/package.json")) {
  const { bin } = require(installed) as { bin: { tagalong: string } };
  await import(new URL(bin.tagalong, pathToFileURL(installed)).href);
} else {
  answer(process.argv.slice(2)).then(
    (text) => finish(process.stdout, text, 0),
    (error: unknown) => finish(process.stderr, `tagalong: ${messageOf(error)}`, 1),
  );
}
