import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../input/describe.js";
import { loadedBuilds, PREBUILT_BANNER } from "../input/prebuilt.js";
import { discover } from "../server/api/discover.js";
import { aRegistry, coreOf, type Registry } from "../server/api/registry.js";
import { restoreBuild } from "../server/registry/ahead.js";
import type { Dependency, RegistryCore } from "../server/registry/registry-core.js";
import type { Settings } from "../server/registry/settings.js";
import type { Values } from "./command.js";
import { enableTypeScript } from "./typescript.js";

export const PROJECT_OPTIONS = {
  config: { value: "file", help: "A module that configures the default registry, or exports another" },
  "no-tsx": { help: "Leave TypeScript to the runtime, even if the project has tsx" },
};

export const PROJECT_HELP = 'Each path is a folder of components or a module; "components" by default.';

/** Imports a project's settings and components, as its server would, and gives the registry that they went to. */
export async function loadProject(
  values: Values<typeof PROJECT_OPTIONS>,
  given: readonly string[],
): Promise<RegistryCore> {
  const { config } = values;
  // A project's settings may import its components themselves.
  const paths = given.length > 0 ? given : config && !exists("components") ? [] : ["components"];
  const all = [...(config ? [config] : []), ...paths];
  await prepareToLoad(values, all);

  const core = await registryOf(config);
  for (const path of paths) await (statSync(path).isDirectory() ? discover(path) : load(path));
  if (core.names.length > 0) return core;
  throw new Error(
    `no component is defined in ${all.join(" or ")}. If yours go to a registry from createRegistry(), ` +
      `pass the module that exports it as --config.`,
  );
}

/** The components of a project, or of a build that is named in its place, as they would be served. */
export async function loadComponents(
  values: Values<typeof PROJECT_OPTIONS>,
  paths: readonly string[],
  staticPrefix?: string,
): Promise<{ settings: Settings; components: readonly Dependency[] }> {
  const build = paths.find(isBuild);
  if (build && paths.length > 1) throw new Error(`${build} is a build, which holds all its components. Name it alone.`);
  if (build) await load(build);
  const core = build ? await loadSettings(values) : await loadProject(values, paths);
  if (staticPrefix) core.configure({ staticPrefix });
  const { settings } = core;
  if (!build) return { settings, components: await core.dependenciesOf(core.names) };

  const prebuilt = loadedBuilds().at(-1)!;
  const names = [...prebuilt.components.keys()];
  return { settings, components: names.map((name) => restoreBuild(prebuilt, name, settings.staticPrefix)) };
}

export function isBuild(path: string): boolean {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  return !!isFile && readFileSync(path, "utf8").startsWith(PREBUILT_BANNER);
}

async function loadSettings(values: Values<typeof PROJECT_OPTIONS>): Promise<RegistryCore> {
  await prepareToLoad(values, values.config ? [values.config] : []);
  return registryOf(values.config);
}

async function prepareToLoad(values: Values<typeof PROJECT_OPTIONS>, paths: readonly string[]): Promise<void> {
  const missing = paths.find((path) => !exists(path));
  if (missing !== undefined) {
    throw new Error(`${resolve(missing)} does not exist. Name the folders or modules that define your components.`);
  }
  if (!values["no-tsx"]) await enableTypeScript(paths);
}

async function registryOf(config: string | undefined): Promise<RegistryCore> {
  return coreOf(config ? registryIn(await load(config), config) : undefined);
}

function exists(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false }) !== undefined;
}

async function load(file: string): Promise<object> {
  try {
    return (await import(pathToFileURL(file).href)) as object;
  } catch (cause) {
    const isTypeScript = /UNKNOWN_FILE_EXTENSION|TYPESCRIPT/.test(
      String((cause as { code?: string } | undefined)?.code),
    );
    const advice = isTypeScript ? " Install tsx in the project, or name the compiled files." : "";
    throw new Error(`importing ${resolve(file)} failed: ${messageOf(cause).replace(/\.?$/, ".")}${advice}`, { cause });
  }
}

function registryIn(exports: { default?: unknown }, file: string): Registry | undefined {
  // CommonJS has its exports under `default`.
  const values = [exports, exports.default].flatMap((holder) => Object.values(holder ?? {}) as unknown[]);
  const registries = [...new Set(values.filter(aRegistry[1]))] as Registry[];
  if (registries.length <= 1) return registries[0];
  throw new Error(`${file} exports ${registries.length} registries. Pass a module that exports one as --config.`);
}
