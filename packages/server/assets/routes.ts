import { COMPONENT_NAME } from "../component/checked-definition.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { codeId, definingScript, type OwnCode } from "../registry/code.js";
import { CACHE_HASH } from "../registry/stored-assets.js";
import { builtIns } from "./built-in.js";
import { variablesScript, variablesStylesheet } from "./cached-variables.js";

export interface Found {
  body: string | Uint8Array;
  /** "revalidate" for what changes under one URL. "private" is immutable too. */
  caching: "immutable" | "private" | "revalidate";
}

/** Why a request gets no asset. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The paths under the prefix that are ours. An app may have routes of its own beside them. */
export const OWN_PATHS = /^(?:(?:runtime|inflate|highlight|empty)\.js$|(?:code|batch|files|manifest|cache)\/)/;

/** A file's name, or its path within a folder, which holds no dotfiles. */
const FILE_PATH = /^files\/[a-z\d]{1,32}(?:\/[\w.-]{1,255}|(?:\/[^./][^/]{0,254}){1,32})$/;
const CODE_ID = /^[\w-]{1,64}\.[a-z\d]{1,32}$/;

/** Finds the asset at a path under the prefix. A path is only ever a key to look up, never a file's name. */
export async function findAsset(core: RegistryCore, path: string, version: string | null): Promise<Found> {
  const builtIn = builtIns(core.settings).get(path);
  if (builtIn) return { body: builtIn.body, caching: version === builtIn.version ? "immutable" : "revalidate" };
  if (FILE_PATH.test(path)) return { body: await file(core, path), caching: "immutable" };

  const [, folder, stem = "", type] = /^(\w+)\/([\w.,-]+)\.(css|js|json)$/.exec(path) ?? [];
  if (type === "json") {
    if (folder === "manifest" && COMPONENT_NAME.test(stem))
      return { body: await manifest(core, stem, path), caching: "revalidate" };
  } else if (folder === "code") return { body: await code(core, stem, type!), caching: "immutable" };
  else if (folder === "batch") return { body: await batch(core, stem, type!), caching: "immutable" };
  else if (folder === "cache" && CACHE_HASH.test(stem)) {
    const value = await cachedValue(core, path);
    return {
      body: type === "js" ? variablesScript(stem, value) : variablesStylesheet(stem, value),
      caching: "private",
    };
  }
  throw notFound();
}

async function code(core: RegistryCore, id: string, type: string): Promise<string> {
  const [own] = await codeByIds(core, [id]);
  const body = type === "css" ? own!.css : own!.js && definingScript(own!, false);
  if (!body) throw notFound();
  return body;
}

async function batch(core: RegistryCore, members: string, type: string): Promise<string> {
  const ids = [...new Set(members.split(","))];
  const limit = core.settings.limits.batch;
  if (ids.length > limit) {
    throw new Refusal(
      400,
      `A batch of ${ids.length} components is over the limit of ${limit}. Raise limits.batch on the registry.`,
    );
  }
  const safe = (await codeByIds(core, ids)).filter(({ batchable }) => batchable);
  return safe.map((own) => (type === "js" ? definingScript(own, true) : `${own.css ?? ""}\n`)).join("");
}

async function codeByIds(core: RegistryCore, ids: readonly string[]): Promise<OwnCode[]> {
  if (!ids.every((id) => CODE_ID.test(id))) throw notFound();
  const builtHere = (id: string): OwnCode | undefined => {
    const own = core.builds.latest.get(id.split(".")[0]!)?.code;
    return own && codeId(own) === id ? own : undefined;
  };
  // Another process may have rendered the page.
  if (ids.some((id) => core.builds.waiting.has(id.split(".")[0]!))) await core.buildWaiting();
  const local = ids.map(builtHere);
  const stored = await published(
    core,
    ids.filter((_id, index) => !local[index]).map((id) => `code/${id}`),
  );
  return local.map((own) => own ?? (JSON.parse(stored.shift()!) as OwnCode));
}

async function file(core: RegistryCore, path: string): Promise<Uint8Array> {
  const builtHere = (): Uint8Array | undefined =>
    [...core.builds.latest.values()].find(({ files }) => files.has(path))?.files.get(path);
  // Another process may have rendered the page.
  if (core.builds.waiting.size > 0 && !builtHere()) await core.buildWaiting();
  return builtHere() ?? Buffer.from((await published(core, [path]))[0]!, "base64");
}

async function manifest(core: RegistryCore, name: string, path: string): Promise<string> {
  if (!core.find(name)) return (await published(core, [path]))[0]!;
  const dependencies = await core.dependenciesOf([name]);
  await core.share(dependencies, new Map(), []);
  return JSON.stringify(dependencies.map(({ entry }) => entry));
}

async function cachedValue({ stored }: RegistryCore, key: string): Promise<string> {
  const answer = await stored.store.get([key]);
  const value = answer ? answer[0] : stored.valueOf(key);
  if (value !== undefined) return value;
  throw answer
    ? new Refusal(404, "These variables are no longer in the store. Render the component again.")
    : unavailable();
}

/** What other processes, or earlier versions of this one, have put in a shared store. */
async function published({ stored }: RegistryCore, keys: readonly string[]): Promise<string[]> {
  if (keys.length === 0) return [];
  if (!stored.isShared) throw notFound();
  const values = await stored.store.get(keys);
  if (!values) throw unavailable();
  if (values.includes(undefined)) throw notFound();
  return values as string[];
}

function notFound(): Refusal {
  return new Refusal(404, "No such asset.");
}

function unavailable(): Refusal {
  return new Refusal(503, "The store did not answer.");
}
