import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** The package's stylesheet that `@import "a-package/x.css"` means, in a file that has no such file beside it. */
export function packageStylesheet(specifier: string, importer: URL): URL | undefined {
  if (specifier.startsWith(".")) return undefined;
  const { resolve } = createRequire(importer);
  const candidates = (resolve.paths(specifier) ?? []).map((modules) => join(modules, specifier));
  try {
    candidates.unshift(resolve(specifier));
  } catch {
    // A package's `exports` often leave its stylesheets out.
  }
  const found = candidates.find((path) => /\.\w*ss$/i.test(path) && existsSync(path));
  return found ? pathToFileURL(found) : undefined;
}
