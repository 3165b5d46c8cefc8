/** Where the app serves manifests and cached variables. Ends in a slash. */
export let prefix: string;
/** Where the runtime came from, which is a CDN if the app has a static prefix. Ends in a slash. */
export let folder: string;
/** How long a response is held, or a root hidden, at most. */
export let timeout: number;
/** The origins whose headers count, each with a slash after it. */
export let origins: string[];
/** What else an inline manifest's URLs may start with. */
export let allowed: string[];
export let nonce: string;

export function readSettings(): void {
  // A module has no current script. The body is no place to look for one, as it may hold injected markup.
  const script = (document.currentScript ??
    document.querySelector("head script[data-prefix]")) as HTMLScriptElement | null;
  const data = script?.dataset ?? {};
  const home = location.origin + "/";
  // An app's bundle says nothing about where components are served.
  const ownFolder = /^([^?]*\/)runtime(\.min)?\.js/.exec(script?.src ?? "")?.[1];

  prefix = resolve((data.prefix ?? ownFolder ?? "/components").replace(/\/?$/, "/"));
  folder = ownFolder ?? prefix;
  timeout = +(data.timeout ?? 2000);
  nonce = script?.nonce || document.querySelector<HTMLElement>("script[nonce]")?.nonce || "";
  origins = [home, ...split(data.origins).map((origin) => resolve("/", resolve(origin)))];
  allowed = [...(nonce ? [] : [home]), ...split(data.allow).map((url) => resolve(url))];
}

export function resolve(url: string, base = document.baseURI): string {
  return new URL(url, base).href;
}

function split(list = ""): string[] {
  return list.match(/[^\s,]+/g) ?? [];
}
