import { track } from "../activity.js";
import { codes } from "../components/code.js";
import { components } from "../components/components.js";
import { guard } from "../report.js";
import type { InstanceFunction } from "../types.js";

/** What to run for each instance, by component. */
export const functions = new Map<string, InstanceFunction>();
/** Cached JS variables, by `<name>:<hash>`. */
export const values = new Map<string, () => unknown>();

export function registerComponent(name: string, fn: InstanceFunction<never>): void {
  functions.set(name, fn as InstanceFunction);
  void track(Promise.resolve());
}

export function registerComponentData(name: string, hash: string, fn: () => unknown): void {
  values.set(`${name}:${hash}`, fn);
  void track(Promise.resolve());
}

export function isRegistered({ name, hash }: { name: string; hash: string | undefined }): boolean {
  return functions.has(name) && (!hash || values.has(`${name}:${hash}`));
}

/** Runs a component's `js` if it can and has not yet, after that of the components it requires. Says if it has run. */
export function runJs(name: string): boolean | undefined {
  const component = components.get(name);
  if (component?.loading!.scripted.done && !component.ran) {
    component.ran = true;
    component.requires.forEach(runJs);
    void guard({ name }, () => {
      // An earlier version's function must not outlive it.
      if (component.replaces) functions.delete(name);
      const fn = codes.get(component.id)?.js?.call(self);
      if (typeof fn === "function") functions.set(name, fn as InstanceFunction);
    });
  }
  return component?.ran;
}
