import type { Entry } from "../manifests/entry.js";
import { both, until, type State } from "../page/wait.js";
import { Progress } from "./progress.js";
import { components, inUse, register } from "./versions.js";

/** Loads what a trusted manifest lists, but for lazy scripts. Resolves when all of it is ready or has failed. */
export function load(entries: Entry[], since?: number, withScripts = true): Promise<State> {
  register(entries);
  return until((wait) => {
    const progress = new Progress(wait);
    let state: State = "done";
    for (const component of entries.map(inUse)) {
      state = both(state, progress.styles(component));
      if (withScripts && !component.start) state = both(state, progress.scripts(component));
    }
    return state;
  }, since);
}

/** When the response that brought a component's markup began to wait for it, if that was in vain. */
export function takeAwaitedSince(name: string | undefined): number | undefined {
  const component = components.get(name);
  // All that arrives together is of that response. What comes later is a new need.
  if (component?.awaitedSince) queueMicrotask(() => (component.awaitedSince = undefined));
  return component?.awaitedSince;
}
