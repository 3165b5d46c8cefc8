import type { Asset } from "../../protocol/manifest.js";
import { ASSET_ATTRIBUTE } from "../../protocol/names.js";
import { RELOAD_SCRIPT } from "../../protocol/reload.js";
import { builtInUrl } from "../assets/built-in.js";
import { URL_ATTRIBUTE, type AssetType } from "../component/media.js";
import { attributeText } from "../html/escape.js";
import type { Dependency } from "../registry/registry-core.js";
import { codeId, definingScript } from "../registry/code.js";
import { isDeferred } from "../registry/entry.js";
import type { Settings } from "../registry/settings.js";
import type { LiveReload } from "../registry/reload/live-reload.js";
import type { Needs } from "./manifest.js";
import type { ResponseOptions } from "./options.js";
import { isRuntimeUrl } from "./page-tags.js";
import { tagsToOmit } from "./swapped-documents.js";

/** Fewer components than this fit a browser's six connections, and single files are shared between pages. */
const MIN_BATCH = 4;

export function urlOf(type: AssetType, asset: Asset): string {
  return typeof asset === "string" ? asset : asset[URL_ATTRIBUTE[type]]!;
}

const isModule = (asset: Asset): boolean => typeof asset !== "string" && asset.type === "module";

/** The URLs of the deferred libraries that components with clients list or require. */
function awaitingClients(dependencies: readonly Dependency[]): string[] {
  const names = new Set<string>();
  // What a component requires comes before it.
  return dependencies.toReversed().flatMap(({ client, entry, libraries }) => {
    if (!client && !names.has(entry.name)) return [];
    for (const name of entry.requires ?? []) names.add(name);
    return libraries.js.filter(isDeferred).map((asset) => urlOf("js", asset));
  });
}

/** Writes a document's tags, each URL once. */
export class Tags {
  private barriers = 0;
  private readonly omitted: ReturnType<typeof tagsToOmit>;
  /** The components whose scripts are left to the runtime: such as lazy ones, and those that would run ahead of one. */
  private readonly untagged = new Set<string>();

  constructor(
    private readonly settings: Settings,
    private readonly options: ResponseOptions,
    /** The URLs that the page has tags for. */
    private readonly present: Set<string>,
  ) {
    this.omitted = tagsToOmit(settings, options);
  }

  /** The runtime's tag, if the page lacks it. */
  runtime(): string {
    const isRuntime = (url: string): boolean => isRuntimeUrl(url, this.settings);
    return this.options.runtime === false || [...this.present].some(isRuntime) ? "" : this.runtimeTag();
  }

  /** The script of live reload, while that is on. `hasFailed` is for a page that stands in for one that did not build. */
  reload(live: LiveReload | undefined, hasFailed = false): string {
    if (!live || this.options.forbidsScripts || this.omitted === "all") return "";
    const attributes = { src: `${this.settings.prefix}/${RELOAD_SCRIPT}`, defer: "", "data-since": live.now() };
    return this.tag("js", hasFailed ? { ...attributes, "data-failed": "" } : attributes);
  }

  /** A script that does nothing, for the parser to wait at. A second copy of the runtime is one, and costs no download. */
  barrier(): string {
    if (this.options.forbidsScripts) return "";
    // The runtime cancels a tag whose URL it has met before.
    const fragment = `#${++this.barriers}`;
    if (this.options.runtime !== false) return this.runtimeTag(fragment);
    return this.tag("js", { src: builtInUrl(this.settings.staticPrefix, "empty.js") + fragment });
  }

  private runtimeTag(fragment = ""): string {
    const { prefix, staticPrefix, prefetch } = this.settings;
    const src = builtInUrl(staticPrefix, "runtime.js") + fragment;
    return this.tag("js", {
      src,
      ...(staticPrefix !== prefix && { "data-prefix": prefix }),
      ...(prefetch && { "data-prefetch": "" }),
    });
  }

  stylesheets({ dependencies, extras }: Needs): string {
    if (this.omitted === "all") return "";
    const batched = this.batched(this.tagged(dependencies));
    let html = this.libraries("css", dependencies);
    // A stylesheet that cannot be batched keeps its place in the order, between two batches.
    let run: Dependency[] = [];
    for (const dependency of dependencies.filter(({ code }) => code.css)) {
      if (batched.has(dependency)) run.push(dependency);
      else {
        html += this.batches("css", run) + this.own("css", dependency);
        run = [];
      }
    }
    return (
      html +
      this.batches("css", run) +
      extras.map(({ type, url }) => (type === "css" ? this.link(type, url) : "")).join("")
    );
  }

  scripts({ dependencies: all, extras }: Needs): string {
    if (this.options.forbidsScripts || this.omitted === "all") return "";
    const dependencies = this.tagged(all);
    const batched = this.batched(dependencies);
    const sorted = [...batched].sort((a, b) => (codeId(a.code) < codeId(b.code) ? -1 : 1));
    // The runtime loads these once the clients have run. A tag would run them first.
    for (const url of awaitingClients(dependencies)) this.present.add(url);
    return [
      ...dependencies.map((dependency) => this.preloads(dependency)),
      this.libraries("js", dependencies),
      this.batches("js", sorted),
      ...dependencies.map((dependency) => (batched.has(dependency) ? "" : this.own("js", dependency))),
      // These call the runtime, which a bundle may load as late as a module does.
      ...extras.map(({ type, url }) => (type === "js" ? this.link(type, { src: url, defer: "" }) : "")),
    ].join("");
  }

  /** A module's tag would have the browser remember a failed download for good, so the runtime does the importing. */
  private preloads({ client }: Dependency): string {
    const urls = client ? [client.src, ...client.imports].filter((url) => !this.present.has(url)) : [];
    for (const url of urls) this.present.add(url);
    const attributesOf = (href: string): string =>
      this.attributes({ rel: "preload", as: "script", crossorigin: "", href, [ASSET_ATTRIBUTE]: "" });
    return urls.map((href) => `<link${attributesOf(href)}>`).join("");
  }

  private tagged(dependencies: readonly Dependency[]): Dependency[] {
    const { untagged } = this;
    // What a component requires comes before it.
    for (const { entry, libraries } of dependencies) {
      const isOmitted = this.omitted === "modules" && libraries.js.some(isModule);
      if (entry.start || isOmitted || entry.requires?.some((name) => untagged.has(name))) untagged.add(entry.name);
    }
    return dependencies.filter(({ entry }) => !untagged.has(entry.name));
  }

  private batched(dependencies: readonly Dependency[]): Set<Dependency> {
    const batchable = dependencies.filter(({ entry }) => entry.batch);
    return new Set(batchable.length >= MIN_BATCH && !this.options.inline ? batchable : []);
  }

  private batches(type: AssetType, members: readonly Dependency[]): string {
    const { prefix, limits } = this.settings;
    let html = "";
    for (let start = 0; start < members.length; start += limits.batch) {
      const ids = members.slice(start, start + limits.batch).map(({ code }) => codeId(code));
      html += this.link(type, `${prefix}/batch/${ids.join(",")}.${type}`);
    }
    return html;
  }

  private libraries(type: AssetType, dependencies: readonly Dependency[]): string {
    return dependencies.flatMap(({ libraries }) => libraries[type].map((asset) => this.link(type, asset))).join("");
  }

  private own(type: AssetType, { code, urls }: Dependency): string {
    const url = urls[type];
    if (!url || !this.options.inline) return url ? this.link(type, url) : "";
    const [name, text] = type === "css" ? ["style", code.css!] : ["script", definingScript(code, false)];
    // No escaping keeps the meaning of these in all code, so such code stays in its file.
    if (/<\/(?:script|style)|<!--/i.test(text)) return this.link(type, url);
    return `<${name}${this.attributes({ [ASSET_ATTRIBUTE]: url })}>${text}</${name}>`;
  }

  private link(type: AssetType, asset: Asset): string {
    const url = urlOf(type, asset);
    if (this.present.has(url)) return "";
    this.present.add(url);
    return this.tag(type, typeof asset === "string" ? { [URL_ATTRIBUTE[type]]: url } : asset);
  }

  private tag(type: AssetType, given: Record<string, string>): string {
    const marked = { ...given, [ASSET_ATTRIBUTE]: "" };
    return type === "js"
      ? `<script${this.attributes(marked)}></script>`
      : `<link${this.attributes({ rel: "stylesheet", ...marked })}>`;
  }

  private attributes(given: Record<string, string>): string {
    const { nonce } = this.options;
    return Object.entries(nonce ? { ...given, nonce } : given)
      .map(([name, value]) => attributeText(name, value))
      .join("");
  }
}
