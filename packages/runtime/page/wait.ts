// A response, a call or a group of roots has a wait. Its check asks for what it needs, which starts the next downloads,
// and it is checked again when one of those ends. So a retry, a removed root or a new version has nothing to unwind.

import { setBusy } from "./settled.js";

export type State = "loading" | "failed" | "done";

export interface Wait {
  /** The moment at which the need arose. What had failed before it is tried afresh. */
  readonly since: number;
  /** Says how far things have come. The wait is over once they are not loading. */
  readonly check: (wait: Wait) => State;
  readonly end: (state: State) => void;
}

const open = new Set<Wait>();
const woken = new Set<Wait>();
let moments = 0;

/** A number above all that were given before. Clocks are too coarse for that. */
export function now(): number {
  return ++moments;
}

/** The state of two things together. */
export function both(a: State, b: State): State {
  return a === "loading" || b === "done" ? a : b;
}

export function until(check: Wait["check"], since = now()): Promise<State> {
  return new Promise((end) => {
    const wait = { since, check, end };
    open.add(wait);
    setBusy(wait, true);
    wake([wait]);
  });
}

/** Has some waits checked soon, or all of them. */
export function wake(waits: Iterable<Wait> = open): void {
  if (!woken.size) queueMicrotask(checkWoken);
  for (const wait of waits) woken.add(wait);
}

export function checkWoken(): void {
  for (const wait of woken) {
    woken.delete(wait);
    const state = open.has(wait) ? wait.check(wait) : "loading";
    if (state === "loading") continue;
    open.delete(wait);
    setBusy(wait, false);
    wait.end(state);
  }
}
