import { HEADER } from "../../protocol/names.js";
import { sleep, track } from "../activity.js";
import { forgetFailures, noteHeldResponse } from "../assets/downloads.js";
import { accept } from "../components/components.js";
import { readHeader } from "../manifests/header.js";
import { origins, timeout } from "../settings.js";

/** The header of a response whose final URL is trusted. Merely to ask another origin's for it logs an error. */
export function trustedHeader(url: string, get: (name: string) => string | null): string | null {
  return origins.some((origin) => url.startsWith(origin)) ? get(HEADER) : null;
}

/** Whether a request header says that the response is not for this page, or not yet. */
export function optsOut(name: string, value: string): boolean {
  return /^(component-dependencies:ignore|hx-preloaded|.*purpose:prefetch)/i.test(`${name}:${value}`);
}

/** Loads what a header lists. Resolves when the response may be delivered. */
export async function hold(header: string, url: string): Promise<void> {
  forgetFailures();
  await Promise.race([Promise.allSettled([track(readHeader(header, url).then(accept))]), sleep(timeout)]);
  noteHeldResponse();
}
