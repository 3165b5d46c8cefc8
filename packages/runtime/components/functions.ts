import { codes } from "../assets/codes.js";
import { guard } from "../page/report.js";
import type { InstanceFunction } from "../types.js";
import { components } from "./versions.js";

/** What to run for each instance, by name, and what gives cached JS variables, by `<name>:<hash>`. */
export const functions = new Map<string, InstanceFunction>();
/** What to call once a key has a function. */
const listeners: Record<`on ${string}`, Set<() => void>> = {};

export function registerFunction(key: string, fn: InstanceFunction): void {
  functions.set(key, fn);
  for (const listener of listeners[`on ${key}`] ?? []) listener();
  delete listeners[`on ${key}`];
}

/** The key of a function that an instance needs, and that is yet to be registered. */
export function missingFunction(name: string, hash: string): string | undefined {
  if (!functions.has(name)) return name;
  if (hash && !functions.has(`${name}:${hash}`)) return `${name}:${hash}`;
}

/** Gives a function that takes the listener off again. */
export function onRegister(key: string, listener: () => void): () => void {
  const waiting = (listeners[`on ${key}`] ??= new Set()).add(listener);
  return () => waiting.delete(listener);
}

/** Runs the `js` of a component that has its scripts, once, after that of the components it requires. */
export function runJs(name: string): void {
  const component = components.get(name)!;
  if (component.hasRun) return;
  component.hasRun = true;
  component.requires.forEach(runJs);
  void guard({ name }, () => {
    const fn = codes[component.id]?.js?.call(self);
    if (typeof fn === "function") registerFunction(name, fn as InstanceFunction);
  });
}
