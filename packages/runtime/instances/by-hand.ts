import { ID_ATTRIBUTE } from "../../protocol/names.js";
import { track } from "../activity.js";
import { start, stop, type Instance } from "./instance.js";
import { isRegistered } from "./registrations.js";
import { marks, ROOT } from "./roots.js";

/** The calls that wait for a registration. */
const calls: ((value?: unknown) => void)[] = [];
const running = new Set<Instance>();

export async function callComponent(name: string, id: string, hash?: string): Promise<unknown> {
  void track(Promise.resolve());
  do await new Promise((wake) => calls.push(wake));
  while (!isRegistered({ name, hash }));

  const attribute = ID_ATTRIBUTE + id;
  const roots = [...document.querySelectorAll(`${ROOT},[${attribute}]`)].filter(
    (root) => root.hasAttribute(attribute) || marks.get(root)?.some(({ key }) => key === `${name}:${id}`),
  );
  if (!roots[0]) throw new Error(`Component "${name}": no element has its token or ${attribute}`);
  const instance = { name, id, hash, root: roots[0] };
  running.add(instance);
  return start(instance, roots);
}

export function answerCalls(): void {
  for (const wake of calls.splice(0)) wake();
}

/** These instances have no token by which a removal could find them. */
export function stopRemovedCalls(): void {
  for (const instance of running) if (!instance.root.isConnected && running.delete(instance)) stop(instance);
}
