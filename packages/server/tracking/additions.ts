import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Manifest } from "../../protocol/manifest.js";
import { escapeHtml } from "../html/escape.js";
import type { Dependency, RegistryCore } from "../registry/registry-core.js";
import { packHeader } from "./header.js";
import { extrasFor, inlineManifest, manifestOf, type Needs } from "./manifest.js";
import type { ResponseOptions } from "./options.js";
import { tagsToOmit } from "./swapped-documents.js";
import { Tags } from "./tags.js";

/** What tracking has learnt from a response's HTML. */
export interface Page {
  dependencies: readonly Dependency[];
  /** The keys of its cached variables. */
  keys: ReadonlySet<string>;
  /** For a document alone: the URLs that it has tags of its own for. */
  urls: ReadonlySet<string> | undefined;
}

/** The text that tracking adds to a response. A fragment has no tags. */
export interface Additions {
  header: string;
  inlineManifest: string;
  runtime: string;
  stylesheets: string;
  scripts: string;
}

const MAX_KEPT_CHARACTERS = 4 * 2 ** 20;

/** Most responses use one of a few sets of components. */
const kept = new LRUCache<string, Additions>({
  max: 1000,
  maxSize: MAX_KEPT_CHARACTERS,
  sizeCalculation: (additions, key) => key.length + Object.values(additions).join("").length,
});

/** A registry gives the same list again only while its components, their builds and its settings are the same. */
const listIds = new WeakMap<readonly Dependency[], number>();
let listCount = 0;

/** Stands for the nonce in what is kept. It is random so that no inline code holds it. */
let standIn: string | undefined;

export function additionsFor(core: RegistryCore, page: Page, options: ResponseOptions): Additions {
  // Cached variables are seldom the same twice, and under `dev` any response may have a new build.
  if (page.keys.size > 0 || core.settings.dev) return make(core, page, options);

  const nonce = page.urls && options.nonce;
  const key = keyOf(core, page, options);
  let additions = kept.get(key);
  if (!additions)
    kept.set(key, (additions = make(core, page, { ...options, nonce: nonce && (standIn ??= randomUUID()) })));
  return nonce ? withNonce(additions, escapeHtml(nonce)) : additions;
}

/** All that `make` depends on. */
function keyOf({ settings }: RegistryCore, { dependencies, urls }: Page, options: ResponseOptions): string {
  if (!listIds.has(dependencies)) listIds.set(dependencies, listCount++);
  const { transport, headerBudget, inline, runtime, forbidsScripts, nonce } = options;
  const common = `${listIds.get(dependencies)} ${transport} ${headerBudget}`;
  if (!urls) return common;
  return common + JSON.stringify([inline, runtime, forbidsScripts, !nonce, tagsToOmit(settings, options), ...urls]);
}

function withNonce(additions: Additions, nonce: string): Additions {
  const fill = (tags: string): string => tags.replaceAll(standIn!, () => nonce);
  const { runtime, stylesheets, scripts } = additions;
  return { ...additions, runtime: fill(runtime), stylesheets: fill(stylesheets), scripts: fill(scripts) };
}

export function needsOf(core: RegistryCore, { dependencies, keys }: Page): Needs {
  return { dependencies, extras: extrasFor(core, keys, true) };
}

function make(core: RegistryCore, page: Page, options: ResponseOptions): Additions {
  const { transport = "both", headerBudget = 2048 } = options;
  const budget = transport === "inline" ? 0 : headerBudget;
  const needs = needsOf(core, page);
  const manifest = manifestOf(needs);
  if (!page.urls) {
    const { value, overflow } = packHeader(manifest, budget);
    const inline = inlineManifest(transport === "header" ? overflow : manifest);
    return { header: value, inlineManifest: inline, runtime: "", stylesheets: "", scripts: "" };
  }
  const tags = new Tags(core.settings, options, new Set(page.urls));
  return {
    header: packHeader(afterHead(manifest, page.dependencies), budget).value,
    // A page cannot read the headers of its own response, so a document always has the whole manifest inline.
    inlineManifest: inlineManifest(manifest),
    runtime: tags.runtime() + tags.reload(core.reload),
    stylesheets: tags.stylesheets(needs),
    scripts: tags.scripts(needs),
  };
}

/** A document's libraries and clients may count on its head. The first entry says so, as it is in any header. */
function afterHead(manifest: Manifest, dependencies: readonly Dependency[]): Manifest {
  const runsScripts = dependencies.some(({ libraries, client }) => libraries.js.length > 0 || client);
  return runsScripts ? manifest.with(0, { ...manifest[0], afterHead: true }) : manifest;
}
