import { aFunction, aString, checkOptions, either } from "../../../input/options.js";
import { TRACK_OPTIONS, type TrackOptions } from "../../api/track.js";
import { REGISTRY_OPTIONS } from "../../registry/settings.js";

/** What the adapters' options have in common. Each entry point spells out its own, so that users can name every type. */
export interface AdapterOptions<Context extends unknown[]> extends Omit<TrackOptions, "nonce" | "request"> {
  nonce?: string | ((...context: Context) => string | undefined);
  request?: (...context: Context) => TrackOptions["request"];
  skip?: (...context: Context) => boolean;
}

const OPTIONS = { ...TRACK_OPTIONS, nonce: either(aString, aFunction), request: aFunction, skip: aFunction };

export function checkAdapterOptions(owner: string, options: unknown): void {
  const name = Object.keys(options ?? {}).find((name) => Object.hasOwn(REGISTRY_OPTIONS, name));
  if (name) {
    throw new TypeError(`${owner}: ${name} is an option of the registry. Pass it to registry.configure({ ${name} }).`);
  }
  checkOptions(owner, options, OPTIONS);
}
