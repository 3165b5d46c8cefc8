import { aFunction, aString, checkOptions, either } from "../../input/options.js";
import { TRACK_OPTIONS, type TrackOptions } from "../api/track.js";
import type { AppRequest } from "../component/self.js";

/** `trackDependencies`' options, for every response. The functions are given what the framework gives a handler. */
export interface AdapterOptions<Context extends unknown[]> extends Omit<TrackOptions, "nonce" | "request"> {
  /** The response's CSP nonce. By default, the one that the framework's usual security middleware made, if any. */
  nonce?: string | ((...context: Context) => string | undefined);
  /** Gives `self.request`, which is the framework's own request by default. */
  request?: (...context: Context) => AppRequest;
  /** Asked once an HTML response has its headers. True sends it as it is. */
  skip?: (...context: Context) => boolean;
}

const OPTIONS = { ...TRACK_OPTIONS, nonce: either(aString, aFunction), request: aFunction, skip: aFunction };

export function checkAdapterOptions(owner: string, options: unknown): void {
  checkOptions(owner, options, OPTIONS);
}
