import { findAll, page, resolve } from "./dom.js";

/** Where the app serves manifests and cached variables. Ends in a slash. */
export let prefix: string;
/** Where the runtime came from, which is a CDN if the app has a static prefix. Ends in a slash. */
export let folder: string;
/** How long a response is held, or a root hidden, at most. */
export let timeout: number;
/** What the URL of a response must start with for its header to count. */
export let origins: string[];
/** What the URLs in an inline manifest may start with. */
export let allowed: string[];
export let nonce: string;
/** Whether to download the assets of a response that was prefetched. */
export let prefetches: boolean;

export function readSettings(): void {
  // A module has no current script. The body is no place to look for one, as it may hold injected markup.
  const script = (page.currentScript ?? findAll("head [data-prefix]")[0]) as HTMLScriptElement | undefined;
  const data = script?.dataset ?? {};
  const home = location.origin + "/";
  // An app's bundle says nothing about where components are served.
  const ownFolder = script?.src.match(/.*\/(?=runtime\.)/)?.[0];

  prefix = resolve((data.prefix ?? ownFolder ?? "/components").replace(/\/?$/, "/"));
  folder = ownFolder ?? prefix;
  timeout = +(data.timeout ?? 2000);
  nonce = (script ?? findAll("script[nonce]")[0])?.nonce ?? "";
  prefetches = "prefetch" in data;
  origins = [home, ...readUrls(data.origins)];
  allowed = [prefix, folder, ...readUrls(data.allow)];
  if (!nonce) allowed.push(home);
}

/** Resolving gives a bare origin its slash, which keeps out a look-alike host. */
function readUrls(list = ""): string[] {
  return (list.match(/\S+/g) ?? []).map((url) => resolve(url));
}
