import { makePass, noteBusy, pass } from "../passes.js";
import { report } from "../report.js";
import { resources, type Resource } from "./asset.js";

/** One bit for "has ended" and one for "has succeeded", so that `&` gives the state of several things together. */
export type State = number;
export const LOADING = 0b00;
export const FAILED = 0b01;
export const DONE = 0b11;

const TRIES = 3;
const BACK_OFF = 200;

/** Says how far a resource has come, and makes an attempt if one is due. That may set `loaded` at once. */
export function download(resource: Resource, attempt: (url: string) => Promise<unknown>): State {
  if (!isUnderWay(resource)) {
    if (resource.failures === TRIES) return FAILED;
    // A browser remembers a failed module by its URL. A fragment makes that new, and leaves the request the same.
    void follow(resource, attempt(resource.url + (resource.failures ? "#" + pass : "")));
  }
  if (resource.loaded) return DONE;
  noteBusy();
  return LOADING;
}

export function isUnderWay(resource: Resource): boolean | undefined {
  return resource.loaded || resource.pending;
}

/** Records how an attempt ends, be it ours or that of a tag in the page. */
export async function follow(resource: Resource, attempt: Promise<unknown>): Promise<void> {
  const { url } = resource;
  resource.pending = true;
  try {
    await attempt;
    resource.loaded = true;
  } catch {
    if (++resource.failures < TRIES) await new Promise((resolve) => setTimeout(resolve, BACK_OFF * resource.failures));
    else report({ url }, Error(`Could not load ${url}${url.includes("/cache/") ? ": gone from the store?" : ""}`));
  }
  resource.pending = false;
  makePass();
}

/** Lets what has failed be tried afresh by whoever needs it next. */
export function forgetFailures(): void {
  for (const resource of Object.values(resources)) resource.failures %= TRIES;
}
