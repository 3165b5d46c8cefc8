import { readdir, realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf } from "../../input/describe.js";
import { asFileUrl } from "../../input/files.js";
import { coreOf } from "./registry.js";

const MODULE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const SKIPPED = /^\.|^(?:node_modules|__tests__)$|\.(?:client|test|spec)\.|\.d\.[cm]?ts$/;

/**
 * Imports every module under the directories, so that the components in them are defined, and gives their paths.
 * Browser scripts (`*.client.*`), tests, declaration files, dotfiles and `node_modules` are skipped.
 *
 * @example
 * await discover(new URL("./components", import.meta.url));
 */
export async function discover(
  directories: string | URL | readonly (string | URL)[] = "components",
): Promise<string[]> {
  const seen = new Set<string>();
  const files: string[] = [];
  for (const directory of [directories].flat()) {
    const url = asFileUrl(directory);
    const path = resolve(url ? fileURLToPath(url) : String(directory));
    if (!(await stat(path).catch(() => undefined))?.isDirectory()) {
      throw new Error(
        `discover(): the directory ${path} does not exist. Create it, or pass the one that holds your components.`,
      );
    }
    files.push(...(await modulesIn(path, seen)));
  }
  for (const file of files) await load(file);
  return files;
}

/** In the order of their names. `seen` holds real paths, so that links and overlapping directories repeat nothing. */
async function modulesIn(path: string, seen: Set<string>): Promise<string[]> {
  const real = await realpath(path).catch(() => undefined);
  if (!real || seen.has(real)) return [];
  seen.add(real);
  if (!(await stat(real)).isDirectory()) return MODULE.test(path) ? [path] : [];
  const files: string[] = [];
  for (const name of (await readdir(path)).sort()) {
    if (!SKIPPED.test(name)) files.push(...(await modulesIn(join(path, name), seen)));
  }
  return files;
}

async function load(file: string): Promise<void> {
  coreOf(undefined).settings.logger.debug?.(`Discovered ${file}`);
  try {
    await import(pathToFileURL(file).href);
  } catch (cause) {
    let advice = "";
    if ((cause as { code?: string } | undefined)?.code === "ERR_UNKNOWN_FILE_EXTENSION")
      advice = " Run TypeScript with tsx, or discover the compiled files.";
    else if (cause instanceof ReferenceError) advice = " If it is a script for the browser, name it *.client.js.";
    throw new Error(`discover(): importing ${file} failed: ${messageOf(cause).replace(/\.?$/, ".")}${advice}`, {
      cause,
    });
  }
}
