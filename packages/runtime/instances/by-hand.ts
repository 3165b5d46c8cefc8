import { ID_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { findAll, parsing } from "../page.js";
import { until } from "../passes.js";
import { start, stop } from "./instance.js";
import { isRegistered } from "./registrations.js";
import { MARKS, ROOT, type Root } from "./roots.js";

export async function callComponent(name: string, id: string, hash = ""): Promise<unknown> {
  await until(() => !parsing && isRegistered(name, hash));
  const byHand = `[${ID_ATTRIBUTE}${id}]`;
  const roots = findAll(`${ROOT},${byHand}`).filter(
    (root: Root) => root.matches(byHand) || root[MARKS]?.some((mark) => mark.name === name && mark.id === id),
  );
  const [first] = roots;
  if (!first) throw Error(`Could not find ${byHand}`);
  const instance = { name, id, hash, variables: {} };
  // With this attribute, even an empty one, its removal is noticed.
  first.toggleAttribute(TOKENS_ATTRIBUTE, true);
  void until(() => !first.isConnected).then(() => stop(instance));
  return start(instance, roots);
}
