import { readFileSync } from "node:fs";
import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { checkout, startProject, type Project } from "./project.js";

export const FIRST_APP = "docs/guides/first-app.md";

/** A page's blocks of code. One whose first line is a comment that holds only a path is that file. */
export function blocksOf(page: string) {
  return [...readFileSync(join(checkout, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)].map(
    ([, language, code]) => ({
      language,
      code,
      file: /^(?:\/\/|\/\*|\{?#) ([\w/.-]+\.\w+|Dockerfile)(?: \*\/| #\})?\n/.exec(code)?.[1],
    }),
  );
}

/** The files that a reader has after following these pages in order. */
export function filesOf(...pages: string[]): Record<string, string> {
  return Object.fromEntries(pages.flatMap(blocksOf).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
}

/** The words of each shell command in these pages that starts with `start`. */
export function commandsOf(start: string, ...pages: string[]) {
  return pages
    .flatMap(blocksOf)
    .flatMap(({ language, code }) => (language === "sh" ? code.split("\n") : []))
    .filter((line) => line.startsWith(start))
    .map((line) => line.replace(/ +#.*/, "").split(" "));
}

/** A project with the pages' files, and the checkout's copies of the packages that they say to install. */
export async function startGuide(pages: string[], htmx = "htmx2") {
  const packages = commandsOf("npm install", ...pages)
    .flatMap((words) => words.slice(2))
    .map((word) => word.replace(/@\d+$/, ""))
    .filter((name) => !["--save-dev", "TAGALONG", "htmx.org"].includes(name));
  const project = await startProject(filesOf(...pages), packages);
  await symlink(join(checkout, "node_modules", htmx), project.path("node_modules/htmx.org"), "junction");
  return project;
}

const PROGRAMS: Record<string, string> = {
  tagalong: "node_modules/tagalong/dist/cli.js",
  tsc: "node_modules/typescript/bin/tsc",
  jest: "node_modules/jest/bin/jest.js",
};

/** Runs `node` and `npx` commands that must succeed. */
export async function runCommands(project: Project, commands: string[][]) {
  for (const [command, first, ...args] of commands) {
    await project.output(process.execPath, command === "npx" ? PROGRAMS[first] : first, ...args);
  }
}
