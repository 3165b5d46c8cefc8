import type { Self } from "../server/index.js";
import type { Teleports } from "./alpine.js";
import type { Variables } from "./internals.js";

/** Includes and macros are handed the variables, so the owner travels among them, under a name that none can write. */
export const OWNER = "tagalong owner";

/** One render of a component's template, which the slots written in that template belong to. */
export class Owner {
  defaultSlot: string | undefined;
  requiredSlots: Set<string> | undefined;

  constructor(
    readonly self: Self,
    /** Present if slots may have the `alpine` keyword. */
    readonly teleports: Teleports | undefined,
  ) {}

  static of(variables: Variables): Owner | undefined {
    const owner = variables[OWNER];
    return owner instanceof Owner ? owner : undefined;
  }
}

/** A template's `component_vars`. */
export class ComponentVariables {
  readonly #self: Self;

  constructor(self: Self) {
    this.#self = self;
  }

  /** A proxy, so that any name that is not filled gives `false`. */
  get is_filled(): Record<string, boolean> {
    const { fills, isFilled } = this.#self;
    const names = Object.keys(fills).filter(isFilled);
    const filled = Object.fromEntries(names.map((name) => [name.replace(/\W/gu, "_"), true]));
    return new Proxy(filled, {
      get: (_, name) => (typeof name === "string" ? Object.hasOwn(filled, name) : undefined),
    });
  }
}
