import {
  ASSET_ATTRIBUTE,
  DATA_ATTRIBUTE,
  MANIFEST_ATTRIBUTE,
  STYLE_ATTRIBUTE,
  TOKENS_ATTRIBUTE,
} from "../protocol/names.js";
import { endParsing, nextEvent, track } from "./activity.js";
import { noteNewRoots } from "./assets/downloads.js";
import { meetTag, type Tag } from "./assets/page-tags.js";
import { dropBatchStylesheets } from "./components/components.js";
import { stopRemovedCalls } from "./instances/by-hand.js";
import { ROOT, syncRoot } from "./instances/roots.js";
import { update } from "./instances/scheduler.js";
import { readInlineManifest } from "./manifests/inline.js";
import { report } from "./report.js";

const MANIFEST = `script[${MANIFEST_ATTRIBUTE}]`;
const TAG = `${MANIFEST},[${ASSET_ATTRIBUTE}],script[src],link[rel=stylesheet]`;
const ANY = `${ROOT},${TAG}`;

export function observe(): void {
  const observer = new MutationObserver(handle);
  observer.observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: [TOKENS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE, MANIFEST_ATTRIBUTE],
  });
  for (const element of document.querySelectorAll(ANY)) visit(element, true);

  // `readystatechange` comes ahead of deferred scripts, such as Alpine.
  const parsed = document.readyState === "loading" ? nextEvent(document, "readystatechange") : Promise.resolve();
  void track(
    parsed.then(() => {
      handle(observer.takeRecords());
      endParsing();
      document.querySelectorAll(MANIFEST).forEach(readInlineManifest);
      dropBatchStylesheets();
      update();
    }),
  );
}

function handle(records: MutationRecord[]): void {
  const elements: Element[] = [];
  const collect = (node: Node): void => {
    const element = node as Element;
    if (element.matches?.(ANY)) elements.push(element);
    if (element.firstElementChild) for (const inner of element.querySelectorAll(ANY)) elements.push(inner);
  };
  for (const record of records) {
    if (record.attributeName) elements.push(record.target as Element);
    record.removedNodes.forEach(collect);
    record.addedNodes.forEach(collect);
  }

  stopRemovedCalls();
  if (!elements.length) return;
  if (elements.some((element) => element.isConnected && element.matches(ROOT))) noteNewRoots();
  for (const element of elements) visit(element);
  update();
}

function visit(element: Element, past?: boolean): void {
  try {
    syncRoot(element);
    if (!element.matches(TAG)) return;
    if (element.matches(MANIFEST)) readInlineManifest(element);
    else meetTag(element as Tag, past);
  } catch (error) {
    report(error, { name: element.getAttribute(TOKENS_ATTRIBUTE)! });
  }
}
