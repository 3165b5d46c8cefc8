/** Whether the first page is still being parsed. */
export let parsing = true;

export function endParsing(): void {
  parsing = false;
}

export function findAll(selector: string, within: ParentNode = document): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)];
}

export function resolve(url: string, base = document.baseURI): string {
  return new URL(url, base).href;
}
