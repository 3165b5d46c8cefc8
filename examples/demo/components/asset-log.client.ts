import type { ContextOf, Manifest } from "tagalong";
import type { AssetLog } from "./asset-log.js";

declare const Components: { settled(): Promise<void>; isScriptLoaded(type: "js" | "css", url: string): boolean };

/** What htmx tells of a response. */
interface Exchange {
  xhr: XMLHttpRequest;
  requestConfig: { verb: string };
  pathInfo: { finalRequestPath: string };
}

/** What the browser's own record of requests shows as fetched, and no response has yet accounted for. */
const fetched = new Set<string>();

function readRequests() {
  for (const { name } of performance.getEntriesByType("resource")) {
    const { pathname } = new URL(name);
    const batch = /^\/components\/batch\/(.+)\.\w+$/.exec(pathname);
    if (!batch) fetched.add(pathname);
    // One batch stands for the files of all its members.
    for (const id of batch?.[1]!.split(",") ?? []) {
      fetched.add(`/components/code/${id}.css`).add(`/components/code/${id}.js`);
    }
  }
  performance.clearResourceTimings();
}

const isReady = (url: string) => Components.isScriptLoaded(url.endsWith(".css") ? "css" : "js", url);

function outcomeOf(url: string) {
  const isNew = fetched.delete(url);
  if (!isReady(url)) return "failed";
  return isNew ? "loaded" : "skipped";
}

/** A file's name, without its version. */
function labelOf(url: string) {
  const folder = url.split("/")[2];
  const name = url.split(/[/?]/).findLast((part) => part.includes("."))!;
  if (folder === "cache") return "cached variables";
  if (url.endsWith("/cdn.min.js")) return "cdn.min.js (Alpine)";
  return folder === "code" ? name.replace(/\.\w+\./, ".") : name;
}

function show(panel: HTMLElement, request: string, urls: string[]) {
  const log = panel.querySelector("[role=log]")!;
  const entry = document.createElement("section");
  entry.appendChild(document.createElement("h3")).textContent = request;
  const list = entry.appendChild(document.createElement("ul"));
  for (const url of urls) {
    const item = Object.assign(document.createElement("li"), { textContent: labelOf(url), title: url });
    list.appendChild(item).dataset.outcome = outcomeOf(url);
  }
  log.prepend(entry);
  for (const total of panel.querySelectorAll<HTMLElement>(".totals > *")) {
    total.firstChild!.textContent = `${log.querySelectorAll(`[data-outcome=${total.dataset.outcome}]`).length}`;
  }
}

/** The URLs in a fragment's inline manifest. */
function needsOf(html: string) {
  const script = new DOMParser().parseFromString(html, "text/html").querySelector("[data-comp-manifest]");
  const manifest = JSON.parse(script?.textContent ?? "[]") as Manifest;
  const assets = manifest.flatMap(({ css = [], js = [] }) => [...css, ...js]);
  return assets.map((asset) => (typeof asset === "string" ? asset : (asset.src ?? asset.href!)));
}

export default function ({ $els: [panel], $signal }: ContextOf<typeof AssetLog>) {
  async function log(request: string, urls: () => string[]) {
    await Components.settled();
    readRequests();
    show(panel, request, urls());
  }

  function onResponse(event: Event) {
    const { xhr, requestConfig, pathInfo } = (event as CustomEvent<Exchange>).detail;
    void log(`${requestConfig.verb.toUpperCase()} ${pathInfo.finalRequestPath}`, () => needsOf(xhr.responseText));
  }

  document.addEventListener("htmx:beforeOnLoad", onResponse, { signal: $signal });
  void log("GET /", () => [...fetched].filter(isReady));
}
