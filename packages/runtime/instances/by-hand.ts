import { ID_ATTRIBUTE } from "../../protocol/names.js";
import { findAll, parsing } from "../page.js";
import { until } from "../passes.js";
import { start, stop } from "./instance.js";
import { isRegistered } from "./registrations.js";
import { marks, ROOT } from "./roots.js";

export async function callComponent(name: string, id: string, hash?: string): Promise<unknown> {
  await until(() => !parsing && isRegistered(name, hash));
  const byHand = `[${ID_ATTRIBUTE}${id}]`;
  const roots = findAll(`${ROOT},${byHand}`).filter(
    (root) => root.matches(byHand) || marks.get(root)?.some((mark) => mark.name === name && mark.id === id),
  );
  if (!roots.length) throw Error(`Could not find ${byHand}`);
  const instance = { name, id, hash, variables: {} };
  // Its root may have no token, and then the runtime's own observer passes it over.
  new MutationObserver((_, observer) => {
    if (roots[0]!.isConnected) return;
    observer.disconnect();
    stop(instance);
  }).observe(document, { subtree: true, childList: true });
  return start(instance, roots);
}
