import {
  ASSET_ATTRIBUTE,
  DATA_ATTRIBUTE,
  MANIFEST_ATTRIBUTE,
  STYLE_ATTRIBUTE,
  TOKENS_ATTRIBUTE,
} from "../protocol/names.js";
import { arrange } from "./assets/cascade.js";
import { DONE } from "./assets/downloads.js";
import { meetTag, type Tag } from "./assets/page-tags.js";
import { accept, components } from "./components/components.js";
import { isLive, MARKS, ROOT, syncRoot, type Root } from "./instances/roots.js";
import { noteRoots } from "./instances/starter.js";
import { applyStyleVariables } from "./instances/style-variables.js";
import { readInlineManifest } from "./manifests/inline.js";
import { endParsing, findAll, parsing } from "./page.js";
import { makePass } from "./passes.js";
import { report } from "./report.js";
import { noteArrival } from "./transports/hold.js";

const MANIFEST = `script[${MANIFEST_ATTRIBUTE}]`;
const TAG = `script[${ASSET_ATTRIBUTE}],style[${ASSET_ATTRIBUTE}],script[src],link[rel=stylesheet]`;
const ANY = `${ROOT},${MANIFEST},${TAG}`;

let observer: MutationObserver;

export function observe(): void {
  const finishParsing = (): void => {
    if (!parsing) return;
    visit(findAll(TAG));
    endParsing();
    visit(findAll(MANIFEST));
    void accept(Object.values(components)).then((state) => {
      if (state !== DONE) return;
      // Every stylesheet is in its own place now, and a streamed document's tags would upset `:first-child`.
      for (const tag of findAll(`body [${ASSET_ATTRIBUTE}],[${ASSET_ATTRIBUTE}][href*="/batch/"]`)) tag.remove();
    });
  };

  observer = new MutationObserver((records) => {
    const elements: HTMLElement[] = [];
    for (const { attributeName, target, removedNodes, addedNodes } of records) {
      if (attributeName) elements.push(target as HTMLElement);
      for (const node of [...removedNodes, ...addedNodes] as HTMLElement[]) {
        if (node.matches?.(ANY)) elements.push(node);
        if (node.firstElementChild) for (const inner of findAll(ANY, node)) elements.push(inner);
      }
    }
    if (elements.length) visit(elements);
  });
  observer.observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: [TOKENS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE],
  });
  visit(findAll(ANY), true);

  // This event comes ahead of deferred scripts, such as Alpine.
  if (document.readyState === "loading") document.addEventListener("readystatechange", finishParsing);
  else finishParsing();
}

function visit(elements: Root[], past?: boolean): void {
  const hasWaited = elements.some((element) => element.matches(ROOT) && isLive(element)) && noteArrival();
  // An element is in the records twice if it was added along with its parent.
  for (const element of new Set(elements)) {
    try {
      // The first page's own tags have styled its roots.
      syncRoot(element, parsing || hasWaited);
      if (element[MARKS]![0]) applyStyleVariables(element, observer);
      if (element.matches(TAG)) meetTag(element as Tag, past);
      // While the first page is parsed, a manifest's text may be incomplete.
      else if (element.matches(MANIFEST) && isLive(element) && !parsing) readInlineManifest(element);
    } catch (error) {
      report({ name: element.getAttribute(TOKENS_ATTRIBUTE)?.split(":")[0] as string }, error);
    }
  }
  noteRoots();
  arrange();
  makePass();
}
