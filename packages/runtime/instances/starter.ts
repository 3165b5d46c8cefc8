import { DONE } from "../assets/downloads.js";
import { check, checkByName, components } from "../components/components.js";
import { findAll, parsing } from "../page.js";
import { makePass, noteBusy } from "../passes.js";
import { report } from "../report.js";
import { timeout } from "../settings.js";
import { start } from "./instance.js";
import { isRegistered, runJs } from "./registrations.js";
import { MARKS, ROOT, rootsOf, type Mark, type Root } from "./roots.js";

let timer: number;

/** Whether any root may have yet to be styled or to start. */
let waiting: boolean;

export function noteRoots(): void {
  waiting = true;
}

/** Takes each waiting root as far as it can go. While the first page is parsed, its manifest may be yet to come. */
export function startRoots(): void {
  if (parsing || !waiting) return;
  waiting = false;
  // One query gives the document's order. To compare positions takes as long as there are siblings.
  for (const root of findAll(ROOT) as Root[]) {
    // An earlier instance may have removed it.
    for (const mark of root[MARKS] ?? [])
      if (!mark.done && root.isConnected && !(mark.done = advance(root, mark))) waiting = true;
  }
}

function advance(root: HTMLElement, mark: Mark): boolean {
  const { name, joins, id, hash } = mark;
  const { styled, ready } = mark.cached ? check(mark.cached) : checkByName(name);

  // An animation changes no attribute, so a history snapshot cannot keep it. Opacity lets the root take the focus.
  if (styled) mark.cloak?.cancel();
  else if (!(mark.shown && components[name])) mark.cloak ??= root.animate?.({ opacity: [0, 0] }, timeout);

  if (!joins) runJs(name);
  if (ready === DONE && id && !joins) {
    if (!isRegistered(name, hash) || waitsForHtmx(root, mark)) return false;
    start(mark, rootsOf(root, mark)).catch((error) => report({ name }, error));
  }
  return !!ready;
}

/** htmx resets `class` and `style` just after a swap. A snapshot can keep its class for ever, hence the deadline. */
function waitsForHtmx(root: Element, mark: Mark): boolean {
  if (!root.closest(".htmx-added") || Date.now() > (mark.deadline ??= Date.now() + timeout)) return false;
  clearTimeout(timer);
  timer = setTimeout(makePass);
  noteBusy();
  return true;
}
