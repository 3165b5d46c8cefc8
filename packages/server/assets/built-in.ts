import { highlight, inflate, runtime } from "#browser-scripts";
import { digest } from "../registry/digest.js";
import type { Settings } from "../registry/settings.js";

export interface BuiltIn {
  body: string;
  version: string;
}

const SCRIPTS = new Map<string, BuiltIn>(
  Object.entries({ runtime, inflate, highlight, empty: "\n" }).map(([name, body]) => [
    `${name}.js`,
    { body, version: digest(body, 8) },
  ]),
);

const WITHOUT_HIGHLIGHT = new Map([...SCRIPTS].filter(([path]) => path !== "highlight.js"));

/** The scripts that ship with the package, by path. */
export function builtIns({ highlight }: Settings): ReadonlyMap<string, BuiltIn> {
  return highlight ? SCRIPTS : WITHOUT_HIGHLIGHT;
}

export function builtInUrl(prefix: string, path: "runtime.js" | "highlight.js" | "empty.js"): string {
  return `${prefix}/${path}?v=${SCRIPTS.get(path)!.version}`;
}
