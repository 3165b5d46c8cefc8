import type { Manifest } from "../../protocol/manifest.js";
import { CSS_PLACEHOLDER, HEADER, JS_PLACEHOLDER } from "../../protocol/names.js";
import type { Text } from "../html/chunks.js";
import { recall } from "../html/writer.js";
import type { Dependency, RegistryCore } from "../registry/registry-core.js";
import { after, type Eventually } from "../store/eventually.js";
import { applyEdits, insertion, type Edit } from "./edits.js";
import { packHeader } from "./header.js";
import { extrasFor, inlineManifest, manifestOf, type Needs } from "./manifest.js";
import { hasCachedVariables, type MarkedRoot } from "./marked-root.js";
import { isDeclaredDocument, type TrackingOptions } from "./options.js";
import { readHeadAndTail } from "./head-and-tail.js";
import { behindImportMap } from "./import-map.js";
import { PageReader } from "./page-reader.js";
import { Tags, urlOf } from "./tags.js";
import { dependenciesFor, shareOrInline, type Shared } from "./usage.js";

/** A response, ready to send. */
export interface Tracked {
  html: string;
  /** Set these on the response. */
  headers: Record<string, string>;
  /** What the HTML needs, as a manifest. */
  dependencies: Manifest;
}

/** Finished HTML, and what its render already knows of it. */
export interface Output {
  html: Text;
  /** The components in it, if that is known without reading it. */
  used?: ReadonlySet<string> | undefined;
  /** The cached values that the render made. */
  values?: ReadonlyMap<string, string>;
}

/** Adds to whole HTML what it needs. It gives a promise only if it must, so that adapters can send in the handler's tick. */
export function track(core: RegistryCore, output: Output, options: TrackingOptions): Eventually<Tracked> {
  const { html: text, used } = output.used ? output : (recall(output.html) ?? output);
  // HTML that has to be parsed may get an edit for each root, and a plain string is quicker to cut that often.
  const html = used ? text : text.toString();
  const { values = new Map<string, string>() } = output;
  const names = new Set([...(used ?? []), ...(options.include === "all" ? core.names : [])]);
  const cachedRoots: MarkedRoot[] = [];
  const edits: Edit[] = [];
  const reader = new PageReader(core, {
    root(root) {
      for (const name of root.names) names.add(name);
      if (hasCachedVariables(root)) cachedRoots.push(root);
    },
    edit: (edit) => edits.push(edit),
  });

  const declared = isDeclaredDocument(options, html.toString());
  // A render's components are known before its HTML is read, and say which of the page's own tags matter.
  const finding = after(used && dependenciesFor(core, names), (known) => {
    if (known) readHeadAndTail(reader, html, declared, () => libraryUrls(known));
    else reader.scanner.write(html.toString());
    return known ?? dependenciesFor(core, names);
  });
  return after(finding, (dependencies) => {
    const sharing = shareOrInline(core, dependencies, cachedRoots, values, ({ tag }) => html.slice(tag.start, tag.end));
    return after(sharing, (shared) => respond(dependencies, shared));
  });

  function respond(dependencies: readonly Dependency[], shared: Shared): Tracked {
    const isDocument = declared ?? reader.isDocument;
    const needs = { dependencies, extras: extrasFor(core, shared.keys, true) };
    const manifest = manifestOf(needs);

    const { transport = "both", headerBudget = 2048 } = options;
    const header = packHeader(
      isDocument ? afterHead(manifest, dependencies) : manifest,
      transport === "inline" ? 0 : headerBudget,
    );
    // A page cannot read the headers of its own response, so a document always has the whole manifest inline.
    const additions = isDocument
      ? documentEdits(core, reader, html.length, needs, options)
      : [insertion(html.length, inlineManifest(transport === "header" ? header.overflow : manifest))];
    return {
      html: applyEdits(html, [...edits, ...shared.edits, ...additions]),
      headers: header.value ? { [HEADER]: header.value } : {},
      // A copy, since the entries are shared between responses.
      dependencies: JSON.parse(JSON.stringify(manifest)) as Manifest,
    };
  }
}

/** A document's libraries and clients may count on its head. The first entry says so, as it is in any header. */
function afterHead(manifest: Manifest, dependencies: readonly Dependency[]): Manifest {
  const runsScripts = dependencies.some(({ libraries, client }) => libraries.js.length > 0 || client);
  return runsScripts ? manifest.with(0, { ...manifest[0], afterHead: true }) : manifest;
}

function libraryUrls(dependencies: readonly Dependency[]): string[] {
  return dependencies.flatMap(({ libraries }) =>
    (["css", "js"] as const).flatMap((type) => libraries[type].map((asset) => urlOf(type, asset))),
  );
}

function documentEdits(
  core: RegistryCore,
  reader: PageReader,
  length: number,
  needs: Needs,
  options: TrackingOptions,
): Edit[] {
  const tags = new Tags(core.settings, options, reader.urls);
  const { placeholders, hasHeadOrBody, firstHeadScript = length } = reader;
  // Browsers look for the charset in the first 1,024 bytes only.
  const headEnd = (hasHeadOrBody ? reader.headEnd : (reader.charsetEnd ?? reader.contentStart)) ?? length;
  const runtime = insertion(
    Math.min(firstHeadScript, headEnd, placeholders.js?.start ?? length),
    tags.runtime() + tags.reload(core.reload),
  );
  const css = tags.stylesheets(needs);
  const js = tags.scripts(needs) + inlineManifest(manifestOf(needs));
  return [
    runtime,
    placeholders.css ? { ...placeholders.css, text: `${css}<!--${CSS_PLACEHOLDER}-->` } : insertion(headEnd, css),
    placeholders.js
      ? { ...placeholders.js, text: `${js}<!--${JS_PLACEHOLDER}-->` }
      : insertion(reader.bodyEnd ?? length, js),
  ].flatMap((edit) => behindImportMap(edit, reader.importMapEnd));
}
