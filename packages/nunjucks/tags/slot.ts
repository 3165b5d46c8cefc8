import { describe } from "../../input/describe.js";
import type { HtmlNode } from "../../server/index.js";
import { renderBody, variablesAt, type Call } from "../call.js";
import { keywordsOf, takeWritten } from "../keywords.js";
import { Owner } from "../owner.js";
import { textOf } from "../values.js";

export function slotTag(call: Call): HtmlNode {
  const owner = Owner.of(call.context.ctx);
  if (!owner) {
    throw new Error(
      "it belongs to no component. A slot stands in a component's template, or in what that includes or extends. " +
        'Import a macro that has one "with context".',
    );
  }
  const { self, teleports } = owner;
  // A spread is all data. It must not rename the slot, or give the browser code to run.
  const name = slotNameOf(takeWritten(call.keywords, "name"));
  const alpine = teleports && textOf(takeWritten(call.keywords, "alpine"));
  const data = keywordsOf(call.keywords);
  for (const flag of call.site.flags) noteFlag(owner, name, flag);

  const variables = call.body && variablesAt(call);
  const slot = self.slot(fillNameOf(owner, name), {
    data,
    required: owner.requiredSlots?.has(name),
    fallback: variables && (() => renderBody(call, variables)),
  });
  return alpine === undefined || alpine === false ? slot : teleports.add(self.id, name, alpine, slot);
}

export function slotNameOf(value: unknown): string {
  const name = textOf(value);
  if (typeof name === "string") return name;
  throw new TypeError(`the name must be a string, but is ${describe(name)}. A name that is no variable needs quotes.`);
}

function noteFlag(owner: Owner, name: string, flag: string): void {
  if (flag === "required") (owner.requiredSlots ??= new Set()).add(name);
  else if ((owner.defaultSlot ??= name) !== name) {
    throw new Error(`both "${owner.defaultSlot}" and "${name}" are flagged default. Flag only one.`);
  }
}

/** A body without fills arrives as the fill `default`, as it does from JavaScript. */
function fillNameOf({ self, defaultSlot }: Owner, name: string): string {
  if (name !== defaultSlot || name === "default" || !self.isFilled("default")) return name;
  if (!self.isFilled(name)) return "default";
  throw new Error(`the slot "${name}" is filled twice: by its name, and as "default". Remove one fill.`);
}
