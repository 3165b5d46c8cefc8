import { parsing, sleep, stayBusy } from "../activity.js";
import { loaded } from "../assets/downloads.js";
import { components } from "../components/components.js";
import { report } from "../report.js";
import { timeout } from "../settings.js";
import { receiveArrivals } from "./arrivals.js";
import { answerCalls } from "./by-hand.js";
import { isSettling } from "../htmx.js";
import { start } from "./instance.js";
import { isRegistered, runJs } from "./registrations.js";
import { marks, ROOT, rootsOf, waiting, type Mark } from "./roots.js";

let scheduled = false;

/** Starts all that can start, without yielding, so that a component's `js` is ahead of Alpine's observer. */
export function update(): void {
  if (parsing) return;
  receiveArrivals();
  runScripts();
  for (const mark of inDocumentOrder([...waiting].filter(isDue))) {
    // An earlier instance may have removed it.
    if (mark.root.isConnected && waiting.delete(mark)) start(mark, rootsOf(mark)).catch((error) => fail(mark, error));
  }
}

/** Something has loaded. Instances wait a turn, so that all whose assets came together start in document order. */
export function advance(): void {
  if (parsing) return;
  runScripts();
  answerCalls();
  if (waiting.size) updateSoon();
}

function updateSoon(): void {
  if (scheduled) return;
  scheduled = true;
  stayBusy(
    sleep().then(() => {
      scheduled = false;
      update();
    }),
  );
}

function runScripts(): void {
  for (const mark of waiting) if (mark.root.isConnected && runJs(mark.name) && !mark.id) waiting.delete(mark);
}

function isDue(mark: Mark): boolean {
  const ready = components.get(mark.name)?.loading!.ready.done && isRegistered(mark);
  if (!ready || !mark.cachedCss?.every((key) => loaded.has(key))) return false;
  // A snapshot can keep htmx's class for ever, hence the deadline.
  if (!isSettling(mark.root) || Date.now() > (mark.deadline ??= Date.now() + timeout)) return true;
  updateSoon();
  return false;
}

/** One query, as comparing positions takes as long as there are siblings. */
function inDocumentOrder(due: Mark[]): Mark[] {
  if (due.length < 2) return due;
  const chosen = new Set(due);
  return [...document.querySelectorAll(ROOT)].flatMap((root) => marks.get(root) ?? []).filter((m) => chosen.has(m));
}

function fail({ name, controller }: Mark, error: unknown): void {
  // To be cut short by its own `$signal` is how an instance is meant to end.
  if (error && error === controller?.signal.reason) return;
  if (error instanceof ReferenceError) error.message += " (instanceJs runs in the browser: pass it values with jsData)";
  report(error, { name });
}
