import type { Manifest } from "../../protocol/manifest.js";
import { CSS_PLACEHOLDER, HEADER, JS_PLACEHOLDER } from "../../protocol/names.js";
import type { Text } from "../html/chunks.js";
import { recall } from "../html/writer.js";
import type { Dependency, RegistryCore } from "../registry/registry-core.js";
import { after, type Eventually } from "../store/eventually.js";
import { additionsFor, type Additions, type Page } from "./additions.js";
import { applyEdits, insertion, type Edit } from "./edits.js";
import { hasCachedVariables, type MarkedRoot } from "./marked-root.js";
import { isDeclaredDocument, type ResponseOptions } from "./options.js";
import { readHeadAndTail } from "./head-and-tail.js";
import { behindImportMap } from "./import-map.js";
import { PageReader } from "./page-reader.js";
import { skim } from "./skim.js";
import { urlOf } from "./tags.js";
import { dependenciesFor, shareOrInline, type Shared } from "./usage.js";

/** A response, ready to send. */
export interface Tracked {
  html: string;
  /** Set these on the response. */
  headers: Record<string, string>;
  /** What the HTML needs, as a manifest. */
  dependencies: Manifest;
}

/** The same for an adapter, which has no use for the manifest. */
export interface Rewritten extends Omit<Tracked, "dependencies"> {
  page: Page;
}

/** Finished HTML, and what its render already knows of it. */
export interface Output {
  html: Text;
  /** The components in it, if that is known without reading it. */
  used?: ReadonlySet<string> | undefined;
  /** The cached values that the render made. */
  values?: ReadonlyMap<string, string>;
}

const NO_VALUES: ReadonlyMap<string, string> = new Map();

/** Adds to whole HTML what it needs. It gives a promise only if it must, so that adapters can send in the handler's tick. */
export function track(core: RegistryCore, output: Output, options: ResponseOptions): Eventually<Rewritten> {
  const { html, used } = withUsed(output);
  const { values = NO_VALUES } = output;
  const names = new Set(used);
  if (options.include === "all") for (const name of core.names) names.add(name);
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
  // Components that are known before the HTML is read say which of the page's own tags matter.
  const finding = after(used && dependenciesFor(core, names), (known) => {
    if (known) readHeadAndTail(reader, html, declared, () => libraryUrls(known));
    else reader.scanner.write(html.toString());
    return known ?? dependenciesFor(core, names);
  });
  return after(finding, (dependencies) => {
    const sharing = shareOrInline(core, dependencies, cachedRoots, values, ({ tag }) => html.slice(tag.start, tag.end));
    return after(sharing, (shared) => respond(dependencies, shared));
  });

  function respond(dependencies: readonly Dependency[], shared: Shared): Rewritten {
    const isDocument = declared ?? reader.isDocument;
    const page = { dependencies, keys: shared.keys, urls: isDocument ? reader.urls : undefined };
    const additions = additionsFor(core, page, options);
    const added = isDocument
      ? documentEdits(reader, html.length, additions)
      : [insertion(html.length, additions.inlineManifest)];
    return {
      html: applyEdits(html, [...edits, ...shared.edits, ...added]),
      headers: additions.header ? { [HEADER]: additions.header } : {},
      page,
    };
  }
}

/** Tries the ways to learn the components that are quicker than parsing. */
function withUsed(output: Output): Output {
  const written = output.used ? output : (recall(output.html) ?? output);
  if (written.used) return written;
  // HTML that has to be parsed may get an edit for each root, and a plain string is quicker to cut that often.
  const html = written.html.toString();
  return { html, used: skim(html) };
}

function libraryUrls(dependencies: readonly Dependency[]): string[] {
  const urls: string[] = [];
  for (const { libraries } of dependencies) {
    for (const asset of libraries.css) urls.push(urlOf("css", asset));
    for (const asset of libraries.js) urls.push(urlOf("js", asset));
  }
  return urls;
}

function documentEdits(reader: PageReader, length: number, additions: Additions): Edit[] {
  const { placeholders, hasHeadOrBody, importMapEnd, firstHeadScript = length } = reader;
  // Browsers look for the charset in the first 1,024 bytes only.
  const headEnd = (hasHeadOrBody ? reader.headEnd : (reader.charsetEnd ?? reader.contentStart)) ?? length;
  const runtime = insertion(Math.min(firstHeadScript, headEnd, placeholders.js?.start ?? length), additions.runtime);
  const css = additions.stylesheets;
  const js = additions.scripts + additions.inlineManifest;
  const edits = [
    runtime,
    placeholders.css ? { ...placeholders.css, text: `${css}<!--${CSS_PLACEHOLDER}-->` } : insertion(headEnd, css),
    placeholders.js
      ? { ...placeholders.js, text: `${js}<!--${JS_PLACEHOLDER}-->` }
      : insertion(reader.bodyEnd ?? length, js),
  ];
  return importMapEnd === undefined ? edits : edits.flatMap((edit) => behindImportMap(edit, importMapEnd));
}
