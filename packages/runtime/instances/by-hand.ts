import { ID_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { missingFunction, onRegister } from "../components/functions.js";
import { findAll, unshadowed } from "../page/dom.js";
import { catchUp } from "../page/mutations.js";
import { parsed } from "../page/parsing.js";
import { Instance } from "./instance.js";
import { RECORD, ROOT } from "./roots.js";

export async function callComponent(name: string, id: string, hash = ""): Promise<unknown> {
  await parsed;
  for (let key; (key = missingFunction(name, hash));) await new Promise<void>((resolve) => onRegister(key, resolve));
  catchUp();

  const byHand = `[${ID_ATTRIBUTE}${id}]`;
  const elements = findAll(`${ROOT},${byHand}`).filter(
    (element) =>
      unshadowed(element).matches(byHand) ||
      element[RECORD]?.marks.some(({ token }) => token.name === name && token.id === id),
  );
  const [first] = elements;
  if (!first) throw Error(`Could not find ${byHand}`);
  // With this attribute, even an empty one, it gets a record, and its removal is noticed.
  unshadowed(first).toggleAttribute(TOKENS_ATTRIBUTE, true);
  catchUp();

  const instance = new Instance();
  if (first[RECORD]) (first[RECORD].calledByHand ??= []).push(instance);
  return instance.start({ name, id, hash }, {}, elements);
}
