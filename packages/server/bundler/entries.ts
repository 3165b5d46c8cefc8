import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Message, Plugin } from "esbuild";
import { readText } from "../../input/files.js";

const NAMESPACE = "tagalong-client";

/** The paths of clients, by their components' names. */
export type Clients = ReadonlyMap<string, string>;

/** What esbuild calls the module that registers a component. */
export function entryOf(name: string): string {
  return `${NAMESPACE}:${name}`;
}

export function isEntry(input: string | undefined): boolean {
  return !!input?.startsWith(entryOf(""));
}

/** The component whose entry could not `require` its client, if that is what a message says. */
export function awaitingClient({ text, location }: Message): string | undefined {
  return text.includes("top-level await") && isEntry(location?.file) ? location!.file.split(":")[1] : undefined;
}

/**
 * Gives each client an entry, which runs it and registers its default export.
 *
 * Shared chunks run ahead of the module that imports them, whatever the order of its imports. But what is reached by
 * `require` is put in functions, which esbuild calls in the source's order. The `import` beside it waits for a
 * top-level `await`. Where esbuild refuses to `require` such a module, the client is in `awaiting`, and only imported.
 */
export function entries(clients: Clients, awaiting: ReadonlySet<string>): Plugin {
  return {
    name: "tagalong-entries",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({
        path: path.slice(entryOf("").length),
        namespace: NAMESPACE,
      }));
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: name }) => {
        const path = clients.get(name)!;
        // Relative, so that no path of the machine has a part in the hash.
        const specifier = JSON.stringify(`./${basename(path)}`);
        const load = awaiting.has(name)
          ? `import * as client from ${specifier};`
          : `import ${specifier}; const client = require(${specifier});`;
        return { contents: load + registration(name, path), resolveDir: dirname(path) };
      });
    },
  };
}

function registration(name: string, path: string): string {
  const fault = `Component "${name}": ${placeOfDefault(path)}: the default export is no function. Export ({ $els }) => { … }.`;
  return `
if ("default" in client) {
  if (typeof client.default !== "function") throw new TypeError(${JSON.stringify(fault)});
  Components.registerComponent("${name}", client.default);
}`;
}

/** A client may have no default export, but one that exports something else and uses an instance's context has lost it. */
export function missingDefaultWarning(name: string, path: string): string | undefined {
  const text = readText(pathToFileURL(path));
  const usesContext = /^export\b/m.test(text) && /\$(?:els|data|signal)\b/.test(text);
  if (!usesContext || /\bdefault\b/.test(text)) return undefined;
  return `Component "${name}": ${path} has no default export, so nothing runs for its instances. Write export default function.`;
}

function placeOfDefault(path: string): string {
  const text = readText(pathToFileURL(path));
  const offset = text.search(/^export\s+default\b|\bas\s+default\b/m);
  const lines = text.slice(0, offset).split("\n");
  return offset < 0 ? basename(path) : `${basename(path)}:${lines.length}:${lines.at(-1)!.length + 1}`;
}
