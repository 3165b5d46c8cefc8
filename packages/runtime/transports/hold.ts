import { HEADER } from "../../protocol/names.js";
import { DONE, forgetFailures } from "../assets/downloads.js";
import { accept } from "../components/components.js";
import { readHeader } from "../manifests/header.js";
import { origins, timeout } from "../settings.js";

/** Matches `name,value` of a request header that says that the response is not for this page, or not yet. */
export const OPT_OUT = /Component-Dependencies,ignore|hx-preloaded,|purpose,prefetch/i;

/** Whether the last response was delivered without all its assets, and its roots are yet to arrive. */
let gaveUp = false;

/** Loads what a response's header lists, if it has one that counts. Resolves when the response may be delivered. */
export function hold(url: string, getHeader: (name: string) => string | null): Promise<unknown> | undefined {
  // Merely to ask for another origin's header logs an error.
  const header = origins.some((origin) => url.startsWith(origin)) && getHeader(HEADER);
  if (!header) return;
  forgetFailures();
  let timer: number;
  return new Promise((resolve) => {
    timer = setTimeout(resolve, timeout);
    void readHeader(header, url).then(accept).then(resolve);
  }).then((state) => {
    clearTimeout(timer);
    gaveUp = state !== DONE;
  });
}

/** New roots are a new need, unless their response has just waited in vain. Says whether it has. */
export function noteArrival(): boolean {
  const hasWaited = gaveUp;
  if (!hasWaited) forgetFailures();
  gaveUp = false;
  return hasWaited;
}
