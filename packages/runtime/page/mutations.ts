import { DATA_ATTRIBUTE, STYLE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { findAll, page, unshadowed } from "./dom.js";

let observer: MutationObserver;
let read: (records: MutationRecord[]) => void;

/** Tells `visit` of each matching element that comes, goes or is marked anew. `then` follows unless it was asked for. */
export function observePage(selector: string, visit: (elements: Set<HTMLElement>) => void, then: () => void): void {
  read = (records) => {
    const elements = new Set<HTMLElement>();
    for (const { attributeName, target, removedNodes, addedNodes } of records) {
      if (attributeName) elements.add(target as HTMLElement);
      for (const node of [...removedNodes, ...addedNodes] as HTMLElement[]) {
        const element = unshadowed(node);
        if (element.matches?.(selector)) elements.add(node);
        if (element.firstElementChild) for (const inner of findAll(selector, element)) elements.add(inner);
      }
    }
    if (elements.size) visit(elements);
  };
  observer = new MutationObserver((records) => {
    read(records);
    then();
  });
  observer.observe(page.getRootNode(), {
    subtree: true,
    childList: true,
    attributeFilter: [TOKENS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE],
  });
}

export function observeStyle(element: Element): void {
  observer.observe(element, { attributeFilter: ["style"] });
}

/** Sees at once to the changes that the observer has yet to report. */
export function catchUp(): void {
  const records = observer.takeRecords();
  if (records.length) read(records);
}
