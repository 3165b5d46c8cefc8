import { DATA_ATTRIBUTE } from "../../protocol/names.js";
import { guard } from "../report.js";
import { functions, values } from "./registrations.js";

export interface Instance {
  name: string;
  id: string | undefined;
  hash: string | undefined;
  /** Its first root. */
  root: Element;
  controller?: AbortController;
  cleanUp?: () => unknown;
  stopped?: boolean;
}

/** Calls the component's function at once, and resolves to its result. */
export async function start(instance: Instance, roots: Element[]): Promise<unknown> {
  const { name, id, hash, root } = instance;
  const result = await functions.get(name)!({
    $id: id!,
    $name: name,
    $data: hash ? values.get(`${name}:${hash}`)!() : readData(root.getAttribute(DATA_ATTRIBUTE), id),
    $els: roots as HTMLElement[],
    // Made on first use: most instances never ask, and controllers are dear.
    get $signal() {
      const controller = (instance.controller ??= new AbortController());
      if (instance.stopped) controller.abort();
      return controller.signal;
    },
  });
  if (typeof result === "function") {
    instance.cleanUp = result as () => unknown;
    if (instance.stopped) stop(instance);
  }
  return result;
}

export function stop(instance: Instance): void {
  instance.stopped = true;
  instance.controller?.abort();
  if (instance.cleanUp) void guard({ name: instance.name }, instance.cleanUp);
}

/** An instance's inline JS variables, from the text of its root's attribute. */
export function readData(json: string | null, id: string | undefined): unknown {
  return (json ? (JSON.parse(json) as Record<string, unknown>)[id!] : undefined) ?? {};
}
