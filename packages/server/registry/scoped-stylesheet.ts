import { fileURLToPath } from "node:url";
import { Scoper } from "../css/scope.js";
import { FileSet } from "./files.js";

const sourceOf = (file: URL | undefined): string => (file ? fileURLToPath(file) : "its text");

/** Does what `files.stylesheet` does, and confines the stylesheet and the files that it imports to one component. */
export function scopedStylesheet(name: string, css: string, file: URL | undefined, files: FileSet): string {
  const scoper = new Scoper(name);
  // A first pass, whose files are thrown away, finds the keyframes of every import.
  new FileSet("", files.reader).stylesheet(css, file, (text, from) => {
    scoper.read(text, sourceOf(from));
    return text;
  });
  return files.stylesheet(css, file, (text, from) => scoper.scope(text, sourceOf(from)));
}
