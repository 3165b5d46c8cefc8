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
import { checkByName, components } from "./components/components.js";
import { isLive, ROOT, syncRoot } from "./instances/roots.js";
import { readInlineManifest } from "./manifests/inline.js";
import { endParsing, findAll, parsing } from "./page.js";
import { makePass, until } from "./passes.js";
import { report } from "./report.js";
import { noteArrival } from "./transports/hold.js";

const MANIFEST = `script[${MANIFEST_ATTRIBUTE}]`;
const TAG = `script[${ASSET_ATTRIBUTE}],style[${ASSET_ATTRIBUTE}],script[src],link[rel=stylesheet]`;
const ANY = `${ROOT},${MANIFEST},${TAG}`;

export function observe(): void {
  const finishParsing = (): void => {
    if (!parsing) return;
    visit(findAll(TAG));
    endParsing();
    visit(findAll(MANIFEST));
    void until(() => Object.keys(components).every((name) => checkByName(name).styled === DONE)).then(() => {
      // Every stylesheet is in its own place now, and a streamed document's tags would upset `:first-child`.
      for (const tag of findAll(`body [${ASSET_ATTRIBUTE}],[${ASSET_ATTRIBUTE}][href*="/batch/"]`)) tag.remove();
    });
  };

  new MutationObserver((records) => {
    const elements: HTMLElement[] = [];
    for (const { attributeName, target, removedNodes, addedNodes } of records) {
      if (attributeName) elements.push(target as HTMLElement);
      for (const node of [...removedNodes, ...addedNodes] as HTMLElement[]) {
        if (node.matches?.(ANY)) elements.push(node);
        if (node.firstElementChild) for (const inner of findAll(ANY, node)) elements.push(inner);
      }
    }
    if (elements.length) visit(elements);
  }).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: [TOKENS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE],
  });
  visit(findAll(ANY), true);

  // This event comes ahead of deferred scripts, such as Alpine.
  if (document.readyState === "loading") document.addEventListener("readystatechange", finishParsing);
  else finishParsing();
}

function visit(elements: HTMLElement[], past?: boolean): void {
  const hasWaited = elements.some((element) => element.matches(ROOT) && isLive(element)) && noteArrival();
  for (const element of elements) {
    try {
      // The first page's own tags have styled its roots.
      syncRoot(element, parsing || hasWaited);
      if (element.matches(TAG)) meetTag(element as Tag, past);
      // While the first page is parsed, a manifest's text may be incomplete.
      else if (element.matches(MANIFEST) && isLive(element) && !parsing) readInlineManifest(element);
    } catch (error) {
      report({ name: element.getAttribute(TOKENS_ATTRIBUTE) ?? element.localName }, error);
    }
  }
  arrange();
  makePass();
}
