import { describe } from "../../../input/describe.js";
import type { Component } from "../../api/component.js";

export function checkViewable(component: unknown): void {
  if (typeof (component as Partial<Component> | undefined)?.handle === "function") return;
  throw new TypeError(
    `view(): expected a component, but got ${describe(component)}. Pass it without calling it: view(Card).`,
  );
}
