const [panel] = $els;
const log = panel.querySelector("[role=log]");

/** What the browser's own record of requests shows as fetched, and no response has yet accounted for. */
const fetched = new Set();

function readRequests() {
  for (const { name } of performance.getEntriesByType("resource")) {
    const { pathname } = new URL(name);
    const batch = /^\/components\/batch\/(.+)\.\w+$/.exec(pathname);
    if (!batch) fetched.add(pathname);
    // One batch stands for the files of all its members.
    for (const id of batch?.[1].split(",") ?? []) {
      fetched.add(`/components/code/${id}.css`).add(`/components/code/${id}.js`);
    }
  }
  performance.clearResourceTimings();
}

const isReady = (url) => Components.isScriptLoaded(url.endsWith(".css") ? "css" : "js", url);

function outcomeOf(url) {
  const isNew = fetched.delete(url);
  if (!isReady(url)) return "failed";
  return isNew ? "loaded" : "skipped";
}

/** A file's name, without its version. */
function labelOf(url) {
  const folder = url.split("/")[2];
  const name = url.split(/[/?]/).findLast((part) => part.includes("."));
  if (folder === "cache") return "cached variables";
  if (url.endsWith("/cdn.min.js")) return "cdn.min.js (Alpine)";
  return folder === "code" ? name.replace(/\.\w+\./, ".") : name;
}

function show(request, urls) {
  const entry = document.createElement("section");
  entry.appendChild(document.createElement("h3")).textContent = request;
  const list = entry.appendChild(document.createElement("ul"));
  for (const url of urls) {
    const item = Object.assign(document.createElement("li"), { textContent: labelOf(url), title: url });
    list.appendChild(item).dataset.outcome = outcomeOf(url);
  }
  log.prepend(entry);
  for (const total of panel.querySelectorAll(".totals > *")) {
    total.firstChild.textContent = log.querySelectorAll(`[data-outcome=${total.dataset.outcome}]`).length;
  }
}

/** The URLs in a fragment's inline manifest. */
function needsOf(html) {
  const script = new DOMParser().parseFromString(html, "text/html").querySelector("[data-comp-manifest]");
  const assets = JSON.parse(script?.textContent ?? "[]").flatMap(({ css = [], js = [] }) => [...css, ...js]);
  return assets.map((asset) => asset.src ?? asset.href ?? asset);
}

async function onResponse({ detail: { xhr, requestConfig, pathInfo } }) {
  await Components.settled();
  readRequests();
  show(`${requestConfig.verb.toUpperCase()} ${pathInfo.finalRequestPath}`, needsOf(xhr.responseText));
}

document.addEventListener("htmx:beforeOnLoad", onResponse, { signal: $signal });

Components.settled().then(() => {
  readRequests();
  show("GET /", [...fetched].filter(isReady));
});
