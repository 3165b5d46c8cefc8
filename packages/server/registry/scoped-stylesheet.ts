import { fileURLToPath } from "node:url";
import { LRUCache } from "lru-cache";
import { scopeStylesheets, type Stylesheet } from "../css/scope.js";
import { digest } from "./digest.js";
import { FileSet } from "./files.js";

/** Under `dev` each response builds its components again, and a framework's stylesheet is slow to scope. */
const recent = new LRUCache<string, string[]>({ maxSize: 2 ** 22, sizeCalculation: (texts) => texts.join().length });

/** Does what `files.stylesheet` does, and confines the stylesheet and the files that it imports to one component. */
export function scopedStylesheet(name: string, css: string, file: URL | undefined, files: FileSet): string {
  const sheets: Stylesheet[] = [];
  // A first pass, whose files are thrown away, finds the imports.
  new FileSet("", files.reader).stylesheet(css, file, (text, from) => {
    sheets.push({ css: text, source: from ? fileURLToPath(from) : "its text" });
    return text;
  });
  const key = digest(JSON.stringify([name, sheets]), 24);
  const scoped = recent.get(key) ?? scopeStylesheets(name, sheets);
  recent.set(key, scoped);
  // The second pass meets them in the same order.
  let next = 0;
  return files.stylesheet(css, file, () => scoped[next++]!);
}
