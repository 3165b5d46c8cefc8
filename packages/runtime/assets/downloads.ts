import { makePass, noteBusy } from "../passes.js";
import { report } from "../report.js";
import { resources, type Resource } from "./asset.js";

/** The state of several things together is the least of theirs. */
export type State = number;
export const LOADING = 0;
export const FAILED = 1;
export const DONE = 2;

const TRIES = 3;
const BACK_OFF = 200;

let retries = 0;

/** Says how far a resource has come, and makes an attempt if one is due. That may succeed at once. */
export function download(resource: Resource, attempt: (url: string) => void): State {
  if (resource.failures === TRIES && !resource.loaded) return FAILED;
  // A browser remembers a failed module by its URL. A fragment makes that new, and leaves the request the same.
  if (!isUnderWay(resource)) attempt(resource.url + (resource.failures ? "#" + retries++ : ""));
  if (resource.loaded) return DONE;
  noteBusy();
  return LOADING;
}

export function isUnderWay(resource: Resource): boolean | undefined {
  return resource.loaded || resource.pending;
}

/** Records how an attempt ends, be it ours or that of a tag in the page. */
export function follow(resource: Resource, attempt: Promise<unknown>): void {
  const { url } = resource;
  const end = (): void => {
    resource.pending = false;
    makePass();
  };
  resource.pending = true;
  attempt.then(
    () => {
      resource.loaded = true;
      end();
    },
    () => {
      if (++resource.failures < TRIES) return setTimeout(end, BACK_OFF * resource.failures);
      const hint = url.includes("/cache/") ? ": the store may have dropped it" : "";
      report({ url }, Error(`Could not load ${url}${hint}`));
      end();
    },
  );
}

/** Lets what has failed be tried afresh by whoever needs it next. */
export function forgetFailures(): void {
  for (const resource of Object.values(resources)) resource.failures %= TRIES;
}
