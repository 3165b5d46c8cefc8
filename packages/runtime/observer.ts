import { MANIFEST_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../protocol/names.js";
import { arrange } from "./assets/cascade.js";
import { meetTag, removeStandIns, TAG } from "./assets/page-tags.js";
import type { Tag } from "./assets/tags.js";
import { readInlineManifest } from "./components/inline.js";
import { load } from "./components/load.js";
import { components } from "./components/versions.js";
import { handOver } from "./instances/alpine.js";
import { arrive } from "./instances/arrival.js";
import { claimCopies, claimLateCopies } from "./instances/copies.js";
import { leaving, stopLeavers } from "./instances/leaving.js";
import { isLive, readMarks, RECORD, ROOT, type Mark, type Root } from "./instances/roots.js";
import { beingStarted, startDue } from "./instances/starter.js";
import { applyStyleVariables } from "./instances/style-variables.js";
import { findAll, page, unshadowed } from "./page/dom.js";
import { catchUp, observePage } from "./page/mutations.js";
import { endParsing, isParsing } from "./page/parsing.js";
import { report } from "./page/report.js";
import { setBusy } from "./page/settled.js";
import { checkWoken } from "./page/wait.js";

const MANIFEST = `script[${MANIFEST_ATTRIBUTE}]`;
const ANY = `${ROOT},${MANIFEST},${TAG}`;

/** The marks of the first page, which wait for its manifest at the end. */
const firstMarks: Mark[] = [];

export function observe(): void {
  setBusy(firstMarks, true);
  observePage(ANY, visit, startDue);
  visit(new Set(findAll(ANY)), true);
  // This event comes ahead of deferred scripts, such as Alpine.
  if (page.readyState === "loading") page.addEventListener("readystatechange", finishParsing, { once: true });
  else finishParsing();
}

function finishParsing(): void {
  catchUp();
  endParsing();
  findAll(MANIFEST).filter(isLive).forEach(readInlineManifest);
  void load([...components.values()]).then((state) => state === "done" && removeStandIns());
  arrive(firstMarks.splice(0), "first page");
  checkWoken();
  startDue();
  setBusy(firstMarks, false);
}

/** Sees to elements that came, went, moved or were morphed. `past` ones were there before the runtime. */
function visit(elements: Set<HTMLElement>, arePast?: boolean): void {
  const changes: Changes = { marks: [], added: [], disturbed: [] };
  let hasLostStylesheet = false;
  for (const element of elements) {
    try {
      if (
        element instanceof HTMLScriptElement ||
        element instanceof HTMLLinkElement ||
        element instanceof HTMLStyleElement
      ) {
        hasLostStylesheet ||= !element.isConnected && !element.matches("script");
        visitTag(element as Tag, arePast);
        if (!element[RECORD] && !element.matches(ROOT)) continue;
      }
      visitRoot(element, changes);
    } catch (error) {
      report({ name: unshadowed(element).getAttribute(TOKENS_ATTRIBUTE)?.split(":")[0] as string }, error);
    }
  }
  if (hasLostStylesheet) arrange();

  const { marks, added, disturbed } = changes;
  if (!beingStarted) claimLateCopies(disturbed, added);
  else if (added.length) claimCopies(beingStarted, added);
  const gone = disturbed.filter((root) => leaving.has(root));
  if (gone.length) void stopLeavers(gone).then(startDue);
  if (isParsing) for (const mark of marks) firstMarks.push(mark);
  else arrive(marks, "swap");
  // At once, so that code that is there runs before any other observer sees its roots.
  checkWoken();
  disturbed.forEach(handOver);
}

interface Changes {
  /** New marks, also on roots that we knew. */
  marks: Mark[];
  added: Root[];
  /** Roots that we knew. */
  disturbed: Root[];
}

function visitTag(tag: Tag, isPast?: boolean): void {
  if (tag.matches(TAG)) meetTag(tag, isPast);
  // While the first page is parsed, a manifest's text may be incomplete.
  else if (tag.matches(MANIFEST) && isLive(tag) && !isParsing) readInlineManifest(tag);
}

function visitRoot(element: HTMLElement, { marks, added, disturbed }: Changes): void {
  const known = element[RECORD];
  if (known) disturbed.push(known);
  if (!isLive(element)) {
    if (known) leaving.add(known);
    return;
  }
  if (known) leaving.delete(known);
  marks.push(...readMarks(element));
  if (!known) added.push(element[RECORD]!);
  if (element[RECORD]!.marks.length) applyStyleVariables(element);
}
