import { after, type Pending, type Writer } from "../html/writer.js";

/** Comments bound what is highlighted: they are valid anywhere, tables included, and take no space. */
export function writeHighlighted(
  writer: Writer,
  kind: "component" | "slot",
  name: string,
  write: () => Pending,
): Pending {
  if (!writer.marksRoots) return write();
  writer.html += `<!--highlight ${kind} ${encodeURIComponent(name)} -->`;
  return after(write(), () => {
    writer.html += "<!--/highlight-->";
  });
}
