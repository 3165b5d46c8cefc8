// The runtime keeps no graph of who waits for what. Whenever anything changes it makes a pass, in which everything
// that waits checks on what it needs, and that starts the next downloads. A pass never yields, so what is ready when
// a root arrives runs ahead of Alpine's observer.

import { parsing } from "./page.js";

/** Counts the passes, so that an answer can be kept for the length of one. */
export let pass = 0;

const checks = new Set<() => unknown>();
const idlers: (() => void)[] = [];
let busy: boolean;

export function makePass(): void {
  pass++;
  busy = parsing;
  for (const check of checks) check();
  if (!busy) for (const wake of idlers.splice(0)) wake();
}

export function passSoon(): void {
  queueMicrotask(makePass);
}

/** Says that this pass has found something to wait for. */
export function noteBusy(): void {
  busy = true;
}

/** Tests a condition in every pass, and resolves to its first truthy result. */
export function until<Result>(condition: () => Result): Promise<Result> {
  return new Promise((resolve) => {
    checks.add(function check() {
      const result = condition();
      if (result && checks.delete(check)) resolve(result);
    });
    passSoon();
  });
}

export function settled(): Promise<void> {
  return new Promise((resolve) => {
    idlers.push(resolve);
    passSoon();
  });
}
