import { relative, resolve, sep } from "node:path";
import type { BuildResult, Metafile } from "esbuild";
import { entryOf } from "./entries.js";

/** Every file is in a folder that is named for its hash, so that one finds another at `../<hash>/<name>`. */
export const FILE_NAMES = "[hash]/[name]";

/** What the browser needs of one client. All are paths under the prefix. */
export interface ClientFiles {
  entry: string;
  /** The chunks that it imports statically, however indirectly. */
  imports: string[];
  /** What esbuild made of its CSS modules, and of any CSS that a plugin gave. */
  css: string | undefined;
  /** All that it may ask for, lazy chunks and source maps included. */
  files: Map<string, Uint8Array>;
}

/** Reads the result of a build. */
export class Output {
  readonly #metafile: Metafile;
  readonly #contents = new Map<string, Uint8Array>();
  readonly #entries = new Map<string | undefined, string>();

  constructor({ metafile, outputFiles }: BuildResult, root: string) {
    this.#metafile = metafile!;
    const outputs = Object.entries(this.#metafile.outputs);
    for (const [path, { entryPoint }] of outputs) this.#entries.set(entryPoint, path);

    // esbuild's hashes are in capitals, and those of the wire format are not.
    const hashes = new Set(outputs.map(([path]) => `../${path.split("/")[1]}/`));
    const lower = (code: string): string =>
      code.replace(/\.\.\/\w{8}\//g, (folder) => (hashes.has(folder) ? folder.toLowerCase() : folder));
    for (const file of outputFiles!) {
      const content = /\.(?:js|css)$/.test(file.path) ? Buffer.from(lower(file.text)) : file.contents;
      this.#contents.set(relative(root, resolve(file.path)).replaceAll(sep, "/"), content);
    }
  }

  /** The modules of a client, in the order in which they run. */
  inputsOf(name: string): string[] {
    return reach(entryOf(name), (input) => this.#metafile.inputs[input]!.imports);
  }

  filesOf(name: string): ClientFiles {
    const { outputs } = this.#metafile;
    const entry = this.#entries.get(entryOf(name))!;
    const { cssBundle } = outputs[entry]!;
    const eager = reach(entry, (path) => outputs[path]!.imports.filter(({ kind }) => kind === "import-statement"));
    const all = [entry, ...(cssBundle ? [cssBundle] : [])]
      .flatMap((start) => reach(start, (path) => outputs[path]?.imports ?? []))
      .flatMap((path) => [path, `${path}.map`])
      .filter((path) => this.#contents.has(path));
    return {
      entry: servedPath(entry),
      imports: eager.slice(0, -1).map(servedPath),
      css: cssBundle && servedPath(cssBundle),
      files: new Map(all.map((path) => [servedPath(path), this.#contents.get(path)!])),
    };
  }
}

function servedPath(path: string): string {
  return path.replace(/^files\/\w+/, (folder) => folder.toLowerCase());
}

/** All that `start` leads to within the bundle, each after what it imports. */
function reach(start: string, importsOf: (path: string) => { path: string; external?: boolean }[]): string[] {
  const seen = new Set([start]);
  const order: string[] = [];
  const stack = [{ path: start, imports: importsOf(start).values() }];
  while (stack.length > 0) {
    const { done, value } = stack.at(-1)!.imports.next();
    if (done) order.push(stack.pop()!.path);
    else if (!value.external && !seen.has(value.path)) {
      seen.add(value.path);
      stack.push({ path: value.path, imports: importsOf(value.path).values() });
    }
  }
  return order;
}
