import { execFile } from "node:child_process";
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { startDaemon } from "../support/daemon.js";
import { freePort } from "../support/port.js";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const manifest = JSON.parse(await readFile(join(checkout, "package.json"), "utf8"));

/** As in a user's shell: without what npm and vitest set for this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_(ENV|PATH)|VITEST|FORCE_COLOR)/.test(name),
    ),
  ),
  NO_COLOR: "1",
  // Deno and Bun are not to call home.
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
};

/** A folder outside the checkout, and what a user does in one. */
export class Project {
  static async create() {
    return new Project(await realpath(await mkdtemp(join(tmpdir(), "tagalong é "))));
  }

  constructor(readonly folder: string) {}

  path(...parts: string[]) {
    return join(this.folder, ...parts);
  }

  async write(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      await mkdir(dirname(this.path(name)), { recursive: true });
      await writeFile(this.path(name), content);
    }
  }

  read(...parts: string[]) {
    return readFile(this.path(...parts), "utf8");
  }

  /** The files under a folder, by their paths from it. */
  async files(folder: string) {
    const entries = await readdir(this.path(folder), { recursive: true, withFileTypes: true });
    const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
    return paths.map((path) => relative(this.path(folder), path)).sort();
  }

  run(command: string, ...args: string[]) {
    return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
      execFile(command, args, { cwd: this.folder, env }, (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });
  }

  /** Runs a command that must succeed, and gives what it printed. */
  async output(command: string, ...args: string[]) {
    const { code, stdout, stderr } = await this.run(command, ...args);
    if (code !== 0) throw new Error(`${[command, ...args].join(" ")} ended with ${String(code)}:\n${stdout}${stderr}`);
    return stdout;
  }

  tagalong(...args: string[]) {
    return this.run(process.execPath, "node_modules/tagalong/dist/cli.js", ...args);
  }

  /** Starts a server that listens at `PORT`, and gives its origin. It stops when the test ends. */
  async serve(command: string, ...args: string[]) {
    const port = await freePort();
    const server = await startDaemon(command, args, port, { cwd: this.folder, env: { ...env, PORT: `${port}` } });
    onTestFinished(() => server.stop());
    return `http://127.0.0.1:${port}`;
  }

  remove() {
    return rm(this.folder, { recursive: true, force: true });
  }
}

/** A project that holds the built package and `packages`, put there without npm. It goes when the test ends. */
export async function startProject(files: Parameters<Project["write"]>[0] = {}, packages: string[] = []) {
  const project = await Project.create();
  onTestFinished(() => project.remove());
  await project.write({ "package.json": '{ "type": "module" }', ...files });
  for (const name of ["package.json", "dist"]) {
    await cp(join(checkout, name), project.path("node_modules/tagalong", name), { recursive: true });
  }
  for (const name of [...Object.keys(manifest.dependencies), ...packages]) {
    await mkdir(dirname(project.path("node_modules", name)), { recursive: true });
    await symlink(join(checkout, "node_modules", name), project.path("node_modules", name), "junction");
  }
  return project;
}

/** What the compiler says of a project's files, under a user's strictest settings. */
export async function typeErrors(project: Project, include: string[], options = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    lib: ["es2023"],
    types: ["node"],
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    ...options,
  };
  await project.write({ "tsconfig.json": JSON.stringify({ compilerOptions, include }) });
  const { stdout, stderr } = await project.run(process.execPath, join(checkout, "node_modules/typescript/bin/tsc"));
  return stdout + stderr;
}
