import { missingFunction, onRegister } from "../components/functions.js";
import { inDocumentOrder } from "../page/document-order.js";
import { unshadowed } from "../page/dom.js";
import { catchUp } from "../page/mutations.js";
import { report } from "../page/report.js";
import { timeout } from "../page/settings.js";
import { setBusy } from "../page/settled.js";
import { Instance } from "./instance.js";
import { leaving } from "./leaving.js";
import { marksOfInstance, RECORD, type Mark, type Root } from "./roots.js";
import { beginTask, taskBegan } from "./task.js";

/** How many starts in a row may each add the next one's root. */
const MAX_GENERATIONS = 100;
/** How many milliseconds of a task may go to starts that follow others. The rest wait, so that no loop freezes a tab. */
const SLICE = 100;

/** The roots that have a mark that is ready. */
const due = new Set<Root>();
/** The same, for a later task. */
const postponed = new Set<Root>();
/** The root of the instance whose function is being called, until the page's changes have been seen to. */
export let beingStarted: Root | undefined;

export function queueStart(mark: Mark): void {
  if (!due.size) queueMicrotask(startDue);
  mark.state = "ready";
  due.add(mark.root);
  setBusy(due, true);
}

/** Starts what is ready, in document order. Instances that are on their way out stop first. */
export function startDue(): void {
  catchUp();
  if (!due.size || leaving.size) return;
  const limit = taskBegan && taskBegan + SLICE;
  if (!taskBegan) beginTask(resume);

  const elements = new Set<HTMLElement>();
  for (const root of due) if (root.element[RECORD] === root) elements.add(root.element);
  const roots = inDocumentOrder(elements).map((element) => element[RECORD]!);
  due.clear();
  for (const root of roots) {
    // An earlier instance may have removed it.
    if (leaving.has(root) || (limit && Date.now() > limit) || waitsForHtmx(root)) postponed.add(root);
    else for (const mark of root.marks) if (mark.state === "ready") start(mark);
  }
  setBusy(due, due.size + postponed.size > 0);
}

function resume(): void {
  for (const root of postponed) due.add(root);
  postponed.clear();
  if (due.size) beginTask(resume);
  startDue();
}

function start(mark: Mark): void {
  const { token, root } = mark;
  const { name } = token;
  const missing = missingFunction(name, token.hash);
  mark.state = "over";
  if (missing) mark.cancel = onRegister(missing, () => queueStart(mark));
  else if (root.generation > MAX_GENERATIONS) {
    report({ name }, Error(`${MAX_GENERATIONS} instances in a row have each added the next. End that loop.`));
  } else {
    const elements = marksOfInstance(mark).map((each) => each.root.element);
    beingStarted = root;
    root.startedIn = taskBegan;
    mark.instance = new Instance();
    mark.started = mark.instance.start(token, mark.variables, elements).catch((error) => report({ name }, error));
    catchUp();
    beingStarted = undefined;
  }
}

/** htmx resets `class` and `style` just after a swap. A snapshot can keep its class for ever, hence the deadline. */
function waitsForHtmx(root: Root): boolean {
  return !!unshadowed(root.element).closest(".htmx-added") && Date.now() <= (root.deadline ??= Date.now() + timeout);
}
