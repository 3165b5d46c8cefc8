import type { HtmlNode } from "../html/node.js";
import type { CheckedDefinition } from "./checked-definition.js";
import type { RegistryInterface } from "./registry-interface.js";
import { keyedId, nextId } from "./ids.js";
import type { InjectionKey } from "./injection-key.js";
import type { Scope } from "./scope.js";
import { fillOf, Slot, type AnyFills, type SlotOptions } from "./slot.js";

/** What `Self` describes. Members are getters: a template pays only for those that it uses, and may destructure them. */
export class RenderSelf {
  #id: string | undefined;
  #state: object | undefined;
  #globals: object | undefined;
  readonly #checked: CheckedDefinition;
  readonly #registry: RegistryInterface;
  readonly #scope: Scope;

  constructor(
    readonly props: object,
    readonly fills: AnyFills,
    checked: CheckedDefinition,
    registry: RegistryInterface,
    scope: Scope,
  ) {
    this.#checked = checked;
    this.#registry = registry;
    this.#scope = scope;
  }

  get id(): string {
    const { name, definition } = this.#checked;
    return (this.#id ??= definition.key ? keyedId(name, definition.key(this.props)) : nextId());
  }

  get name(): string {
    return this.#checked.name;
  }

  get state(): object {
    return (this.#state ??= {});
  }

  get request(): unknown {
    return this.#scope.visit.request;
  }

  get globals(): object {
    return (this.#globals ??= this.#registry.globalsOf(this.request));
  }

  get slot(): (name: string, options?: SlotOptions<unknown>) => HtmlNode {
    return (name, options = {}) => new Slot(this, name, options, this.#registry.settings.highlight);
  }

  get isFilled(): (name: string) => boolean {
    return (name) => fillOf(this.fills, name) !== undefined;
  }

  get inject(): (key: string | InjectionKey<unknown>, ...fallback: unknown[]) => unknown {
    return (key, ...fallback) => {
      for (let provided = this.#scope.provided; provided; provided = provided.outer) {
        if (provided.key === key) return provided.value;
      }
      if (fallback.length > 0) return fallback[0];
      const name = typeof key === "string" ? key : key?.name;
      throw new Error(`nothing provides "${name}". Put it inside provide(), or pass inject() a fallback.`);
    };
  }
}
