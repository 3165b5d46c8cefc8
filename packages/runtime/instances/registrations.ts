import { DONE } from "../assets/downloads.js";
import { codes } from "../assets/loader.js";
import { components } from "../components/components.js";
import { passSoon } from "../passes.js";
import { guard } from "../report.js";
import type { InstanceFunction } from "../types.js";

/** What to run for each instance, by name, and what gives cached JS variables, by `<name>:<hash>`. */
export const functions = Object.create(null) as Record<string, InstanceFunction>;

export function register(key: string, fn: InstanceFunction): void {
  functions[key] = fn;
  passSoon();
}

export function isRegistered(name: string, hash: string): unknown {
  return functions[name] && (!hash || functions[`${name}:${hash}`]);
}

/** Runs a component's `js` if it can and has not yet, after that of the components it requires. */
export function runJs(name: string): void {
  const component = components[name];
  if (component?.scripted !== DONE || component.ran) return;
  component.ran = true;
  component.requires.forEach(runJs);
  void guard({ name }, () => {
    const fn = codes[component.id]?.js?.call(self);
    if (typeof fn === "function") functions[name] = fn as InstanceFunction;
  });
}
