import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readBytes, stampOf } from "../../input/files.js";
import { digest } from "./digest.js";

const MAX_FILES = 10_000;
const MAX_MEGABYTES = 64;

/** A `media.folder`, as it was when it was read. */
export interface Folder {
  /** Where it really is, past any link. */
  location: string;
  /** The path under the prefix that holds it. */
  base: string;
  /** By path under the prefix. */
  files: ReadonlyMap<string, Uint8Array>;
}

/** Components share one copy of a folder, which is read again only after a change. */
const latest = new Map<string, { stamps: string; folder: Folder }>();

export function readFolder(url: URL): Folder {
  const given = fileURLToPath(url);
  const stats = statSync(given, { throwIfNoEntry: false });
  if (!stats) throw new Error(`the folder ${given} does not exist. Create it, or correct the path.`);
  if (!stats.isDirectory()) throw new Error(`${given} is a file. Give its folder: new URL(".", fileUrl).`);

  const location = realpathSync(given);
  const names = namesIn(location);
  const stamps = names.map((name) => `${name} ${stampOf(join(location, name))}`).join("\n");
  const known = latest.get(location);
  if (known?.stamps === stamps) return known.folder;

  const contents = names.map((name) => [name, readBytes(pathToFileURL(join(location, name)))] as const);
  const base = `files/${digest(JSON.stringify(contents.map(([name, bytes]) => [name, digest(bytes, 20)])), 12)}`;
  const folder = { location, base, files: new Map(contents.map(([name, bytes]) => [`${base}/${name}`, bytes])) };
  latest.set(location, { stamps, folder });
  return folder;
}

/** The path under the prefix of a file that the folder holds. */
export function pathWithin({ location, base, files }: Folder, file: URL): string | undefined {
  const given = fileURLToPath(file);
  const spellings = stampOf(given) ? [given, realpathSync(given)] : [];
  return spellings
    .map((spelling) => `${base}/${relative(location, spelling).replaceAll(sep, "/")}`)
    .find((path) => files.has(path));
}

/** The files to serve, in one order on every system. Nothing is read before the size is known to be within the limit. */
function namesIn(root: string): string[] {
  const names: string[] = [];
  let entries = 0;
  let bytes = 0;

  function visit(folder: string, prefix: string, ancestors: readonly string[]): void {
    for (const name of readdirSync(folder).sort()) {
      const real = servable(root, join(folder, name));
      if (!real || name.startsWith(".") || ancestors.includes(real)) continue;
      const stats = statSync(real);
      if (stats.isFile()) {
        names.push(prefix + name);
        bytes += stats.size;
      }
      if (++entries > MAX_FILES || bytes > MAX_MEGABYTES * 2 ** 20) {
        throw new RangeError(
          `the folder ${root} is over the limit of ${MAX_FILES} files or ${MAX_MEGABYTES} MB. ` +
            `Name only the folders that the library needs, or serve it yourself and give its URL.`,
        );
      }
      if (stats.isDirectory()) visit(real, `${prefix}${name}/`, [...ancestors, real]);
    }
  }

  visit(root, "", [root]);
  return names;
}

/** Where a path leads, unless that is nowhere, outside the root, or to a dotfile. */
function servable(root: string, path: string): string | undefined {
  if (!stampOf(path)) return undefined;
  const real = realpathSync(path);
  const isHidden = (part: string): boolean => part.startsWith(".");
  return real.startsWith(root + sep) && !relative(root, real).split(sep).some(isHidden) ? real : undefined;
}
