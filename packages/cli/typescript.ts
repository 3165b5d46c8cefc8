import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { resolveInProject } from "./installed.js";

const TYPESCRIPT = /(?<!\.d)\.(?:[cm]?ts|[jt]sx)$/;

/**
 * Lets TypeScript be imported, through the project's own tsx. No compiler of ours would do: a function given as
 * `instanceJs` is sent as its compiled text, so only the server's compiler gives the server's versions.
 */
export async function enableTypeScript(paths: readonly string[]): Promise<void> {
  const { bun, deno } = process.versions;
  const tsx = resolveInProject("tsx");
  if (!tsx || bun || deno || !paths.flatMap(filesAt).some((file) => TYPESCRIPT.test(file))) return;
  shareOwnModules();
  await import(pathToFileURL(tsx).href);
}

function filesAt(path: string): string[] {
  return statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [path];
}

/** For a CommonJS project, tsx would compile a second copy of this package, with registries that we could not see. */
function shareOwnModules(): void {
  if (!process.features.require_module) return;
  const require = createRequire(import.meta.url);
  const chunks = readdirSync(new URL(".", import.meta.url)).filter((file) => /^shared-.*\.js$/.test(file));
  for (const chunk of chunks) require(`./${chunk}`);
}
