import { setBusy } from "../page/settled.js";
import { RECORD, stop, type Root } from "./roots.js";

/**
 * How many turns of the microtask queue a root has to come back in, as Turbo's permanent elements do after a few. A
 * timer would have the page drawn, and the next instances started, before the old ones had stopped.
 */
const GRACE = 200;

/** The roots that are out of the page, and whose instances have yet to be stopped. */
export const leaving = new Set<Root>();

/** Stops the roots that stay out of the page for the rest of the task. */
export async function stopLeavers(roots: Root[]): Promise<void> {
  setBusy(roots, true);
  for (let turn = 0; turn < GRACE; turn++) await Promise.resolve();
  for (const root of roots) {
    if (!leaving.delete(root)) continue;
    root.element[RECORD] = undefined;
    root.marks.forEach(stop);
    for (const instance of root.calledByHand ?? []) instance.stop();
  }
  setBusy(roots, false);
}
