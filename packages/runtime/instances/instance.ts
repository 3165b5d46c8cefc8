import { guard } from "../report.js";
import { functions } from "./registrations.js";

export interface Instance {
  name: string;
  id: string;
  hash: string;
  /** Its inline JS variables. */
  variables: unknown;
  controller?: AbortController;
  cleanUp?: () => unknown;
  stopped?: boolean;
}

/** Calls the component's function at once, and resolves to its result. */
export async function start(instance: Instance, roots: HTMLElement[]): Promise<unknown> {
  const { name, id, hash } = instance;
  try {
    const result = await functions[name]!({
      $id: id,
      $name: name,
      $data: hash ? (functions[`${name}:${hash}`] as () => unknown)() : instance.variables,
      $els: roots,
      // Made on first use: most instances never ask, and controllers are dear.
      get $signal() {
        instance.controller ??= new AbortController();
        if (instance.stopped) instance.controller.abort();
        return instance.controller.signal;
      },
    });
    if (typeof result === "function") instance.cleanUp = result as () => unknown;
    if (instance.stopped) stop(instance);
    return result;
  } catch (error) {
    if (error instanceof ReferenceError) error.message += " in the browser: use jsData";
    // To be cut short by its own `$signal` is how an instance is meant to end.
    if (!instance.stopped || error !== instance.controller?.signal.reason) throw error;
  }
}

export function stop(instance: Instance): void {
  instance.stopped = true;
  instance.controller?.abort();
  if (instance.cleanUp) void guard({ name: instance.name }, instance.cleanUp);
}
