import { AsyncLocalStorage } from "node:async_hooks";
import type { CheckedDefinition } from "./checked-definition.js";
import type { RegistryInterface } from "./registry-interface.js";

/** One `provide`, and those around it. */
export interface Provided {
  key: unknown;
  value: unknown;
  outer: Provided | undefined;
}

/** A call of a component that is rendering. */
export interface Ancestor {
  readonly checked: CheckedDefinition;
  /** The registry that defined it. */
  readonly home: RegistryInterface;
  isScopedIn(scope: Scope): boolean;
}

/** What is known of the request that a render answers. An adapter's finds these only when they are read. */
export interface Visit {
  readonly request?: unknown;
  readonly nonce?: string | undefined;
}

/** What surrounds a node as it renders. It reaches `String(node)` in other engines, and past an `await`. */
export interface Scope {
  /** Without one, each component uses the registry that defined it. */
  readonly registry: RegistryInterface | undefined;
  readonly visit: Visit;
  readonly provided: Provided | undefined;
  /** The components that are rendering, outermost first. It is a stack, so whatever runs alongside has a copy. */
  readonly path: Ancestor[];
  /** Within a scoped component's fill: who wrote it, and how long the path was where it began. */
  readonly fill: { author: string; depth: number } | undefined;
  /** While a tracked render runs, it collects the cached values that it will save. */
  readonly tracking: { values: Map<string, string> | undefined };
}

const storage = new AsyncLocalStorage<Scope>();

const OUTERMOST: Scope = {
  registry: undefined,
  visit: {},
  provided: undefined,
  path: [],
  fill: undefined,
  tracking: { values: undefined },
};

export function currentScope(): Scope {
  return storage.getStore() ?? OUTERMOST;
}

export function runInScope<T>(scope: Scope, run: () => T): T {
  return storage.run(scope, run);
}

/** A scope for a render of its own, which shares nothing with one around it but the request. */
export function newScope(registry: RegistryInterface, visit: Visit, values?: Map<string, string>): Scope {
  return { registry, visit, provided: undefined, path: [], fill: undefined, tracking: { values } };
}
