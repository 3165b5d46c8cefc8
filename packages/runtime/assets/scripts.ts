import { page } from "../page/dom.js";
import { guard, report } from "../page/report.js";
import { both, now, type State, type Wait } from "../page/wait.js";
import { codeOf } from "./codes.js";
import { download } from "./download.js";
import { waitForHead } from "./page-tags.js";
import { forgetPreload, preload } from "./preloads.js";
import { toResource, type Asset } from "./resource.js";
import { createTag, outcome, policy } from "./tags.js";

/** Says how far a script has come, and sets it going if need be. */
export function needScript(asset: Asset, wait: Wait): State {
  const { resource, attrs } = asset;
  return download(resource, wait, async () => {
    if (codeOf(asset)) resource.state = "done";
    else if (attrs.type === "module") await runModule(asset).finally(() => forgetPreload(resource));
    else await insertScript(resource.url, attrs).finally(() => forgetPreload(resource));
  });
}

/** Libraries download together and run one by one: this one runs once what comes `before` it is done. */
export function needLibrary(asset: Asset, wait: Wait, before: State): State {
  const { resource, attrs } = asset;
  if (resource.state !== "idle") return before === "done" ? needScript(asset, wait) : before;
  if (before === "done") before = waitForHead(attrs, wait);
  if (before === "done") return needScript(asset, wait);
  if (!resource.isAskedEarly) void guard({ url: resource.url }, () => preload(asset));
  resource.isAskedEarly = true;
  return before;
}

/** A client's files download together, and it is imported once they are all there and what comes `before` is done. */
export function needClient(client: Asset, imports: Asset[], wait: Wait, before: State): State {
  const { resource } = client;
  if (resource.hasThrown) return "failed";
  for (const file of resource.state === "done" ? [] : [client, ...imports]) {
    const state = download(toResource("file", file.resource.url), wait, () => fetchModule(file));
    before = both(before, state);
  }
  if (before === "done" && resource.state === "idle") before = waitForHead(client.attrs, wait);
  if (before !== "done") return before;

  return download(resource, wait, async () => {
    try {
      // Unlike a script tag, this tells of a module that throws, and waits for one that awaits.
      await import(/* webpackIgnore: true */ /* @vite-ignore */ resource.url);
    } catch (error) {
      // A module runs only once, so there is nothing to try again.
      resource.hasThrown = true;
      report({ url: resource.url }, error);
    }
    for (const file of [client, ...imports]) forgetPreload(file.resource);
  });
}

export function insertScript(url: string, attrs: Asset["attrs"]): Promise<void> {
  return outcome(page.head.appendChild(createTag("script", attrs, { src: policy.createScriptURL(url) })));
}

async function fetchModule(asset: Asset): Promise<void> {
  if (!(await preload(asset))) throw Error();
}

/** A module is known by its URL, and runs again under another. So a failure is met, and retried, in the download. */
async function runModule(asset: Asset): Promise<void> {
  const { resource, attrs } = asset;
  await fetchModule(asset);
  await insertScript(resource.url, attrs).catch((error: unknown) => {
    if (!resource.failures) throw error;
    // The browser remembers that a tag has failed for this URL, so it cannot run under that one anyway.
    return insertScript(`${resource.url}#${now()}`, attrs);
  });
}
