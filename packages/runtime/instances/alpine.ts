// Alpine must not see a root before its code has run, as that is where `Alpine.data` is called.

import { page, unshadowed } from "../page/dom.js";
import { catchUp } from "../page/mutations.js";
import { RECORD, ROOT, type Root } from "./roots.js";

type AlpineElement = HTMLElement & { _x_ignore?: boolean };

declare const self: {
  Alpine?: { interceptInit?(callback: (element: AlpineElement) => void): void; initTree(element: Element): void };
};

export function watchAlpine(): void {
  const intercept = (): void => self.Alpine?.interceptInit?.(keepOff);
  page.addEventListener("alpine:init", intercept);
  intercept();
}

/** Gives Alpine a root that it had passed over, unless some of its code is still to come. */
export function handOver(root: Root): void {
  if (!root.isKeptFromAlpine || lacksCode(root)) return;
  root.isKeptFromAlpine = false;
  (root.element as AlpineElement)._x_ignore = false;
  if (unshadowed(root.element).isConnected) self.Alpine!.initTree(root.element);
}

function keepOff(element: AlpineElement): void {
  if (!unshadowed(element).matches(ROOT)) return;
  // `x-if` and `x-for` come here before any observer has seen their copy.
  catchUp();
  const root = element[RECORD];
  // This is what `x-ignore` sets. The attribute itself would end up in history snapshots.
  if (root && lacksCode(root)) root.isKeptFromAlpine = element._x_ignore = true;
}

function lacksCode({ marks }: Root): boolean {
  return marks.some(({ state }) => state === "loading");
}
