import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type * as Esbuild from "esbuild";
import type { BundlerSettings } from "./options.js";

/** A literal would make the bundler of an app take esbuild into the server, which may run from a build without it. */
const importPeer = (name: string): Promise<unknown> => import(/* @vite-ignore */ /* webpackIgnore: true */ name);

export async function loadEsbuild(): Promise<typeof Esbuild> {
  let esbuild: typeof Esbuild;
  try {
    esbuild = (await importPeer("esbuild")) as typeof Esbuild;
  } catch (cause) {
    throw new Error(
      `bundling needs esbuild, which could not be loaded. Run "npm install esbuild", or start the server from the ` +
        `output of "tagalong build".`,
      { cause },
    );
  }
  // A range in package.json would refuse to install beside an older one, in a project that has no client.
  if (!/^0\.(?:1?\d|2[0-4])\./.test(esbuild.version)) return esbuild;
  throw new Error(
    `bundling needs esbuild 0.25 or later, but ${esbuild.version} is installed. Run "npm install esbuild@latest".`,
  );
}

/** What every run of esbuild has. Nothing is written to `outdir`: it only places the sources in a source map. */
export function commonOptions({ dev, bundler = {} }: BundlerSettings, root: string): Esbuild.BuildOptions {
  return {
    ...(bundler as Esbuild.BuildOptions),
    target: bundler.target ?? "es2022",
    absWorkingDir: root,
    outdir: join(root, "files"),
    bundle: true,
    minify: !dev,
    write: false,
    metafile: true,
    logLevel: "silent",
  };
}

/** The project that holds all the files. esbuild hashes paths from there, so the working directory has no say. */
export function projectOf(paths: readonly string[]): string {
  const folders = [dirname(paths[0]!)];
  for (const folder of folders) if (dirname(folder) !== folder) folders.push(dirname(folder));
  const shared = folders.filter((folder) => paths.every((path) => path.startsWith(join(folder, sep))));
  return shared.find((folder) => existsSync(join(folder, "package.json"))) ?? shared[0] ?? folders[0]!;
}

/** The messages of a build that failed. Any other error is thrown on. */
export function messagesOf(error: unknown): Esbuild.Message[] {
  const { errors } = error as Partial<Esbuild.BuildFailure>;
  if (!errors?.length) throw error;
  return errors;
}
