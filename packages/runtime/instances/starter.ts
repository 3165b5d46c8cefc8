import { DONE } from "../assets/downloads.js";
import { check, checkByName, components } from "../components/components.js";
import { findAll, parsing } from "../page.js";
import { makePass, noteBusy } from "../passes.js";
import { report } from "../report.js";
import { timeout } from "../settings.js";
import { start } from "./instance.js";
import { isRegistered, runJs } from "./registrations.js";
import { marks, ROOT, rootsOf, waiting, type Mark } from "./roots.js";

let timer: number;

/** Takes each waiting root as far as it can go. While the first page is parsed, its manifest may be yet to come. */
export function startRoots(): void {
  if (parsing || !waiting.size) return;
  // One query gives the document's order. To compare positions takes as long as there are siblings.
  for (const root of findAll(ROOT)) {
    // An earlier instance may have removed it.
    for (const mark of marks.get(root) ?? []) if (waiting.has(mark) && root.isConnected) advance(root, mark);
  }
}

function advance(root: HTMLElement, mark: Mark): void {
  const { name, joins, id, hash } = mark;
  const { styled, ready } = mark.cached ? check(mark.cached) : checkByName(name);

  // An animation changes no attribute, so a history snapshot cannot keep it. Opacity lets the root take the focus.
  if (styled) mark.cloak?.cancel();
  else if (!(mark.shown && components[name])) mark.cloak ??= root.animate?.({ opacity: [0, 0] }, timeout);

  if (!joins) runJs(name);
  if (!ready) return;
  if (ready === DONE && id && !joins) {
    if (!isRegistered(name, hash) || waitsForHtmx(root, mark)) return;
    start(mark, rootsOf(root, mark)).catch((error) => report({ name }, error));
  }
  waiting.delete(mark);
}

/** htmx resets `class` and `style` just after a swap. A snapshot can keep its class for ever, hence the deadline. */
function waitsForHtmx(root: Element, mark: Mark): boolean {
  if (!root.closest(".htmx-added") || Date.now() > (mark.deadline ??= Date.now() + timeout)) return false;
  clearTimeout(timer);
  timer = setTimeout(makePass);
  noteBusy();
  return true;
}
