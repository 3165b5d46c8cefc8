import { createRequire } from "node:module";
import { resolve } from "node:path";

/** Where a package's file is for the project in the working directory, if it has that package. */
export function resolveInProject(specifier: string): string | undefined {
  try {
    return createRequire(resolve("package.json")).resolve(specifier);
  } catch {
    return undefined;
  }
}
