import { MANIFEST_ATTRIBUTE } from "../../protocol/names.js";
import { attributeOf, Scanner, type StartTag } from "../html/scanner.js";
import { applyEdits, insertion, type Edit } from "./edits.js";
import { relationsOf, scriptTypeOf } from "./page-tags.js";

/**
 * A module that starts to load ahead of the page's import map is resolved without it. So if `edit` would add one
 * there, this moves it behind the map, with all that runs in turn with it. The other tags stay.
 */
export function behindImportMap(edit: Edit, mapEnd: number): Edit[] {
  if (edit.start >= mapEnd) return [edit];
  const tags: StartTag[] = [];
  new Scanner({
    startTag: (tag) => tags.push(tag),
    endTag: (_name, { end }) => (tags.at(-1)!.end = end),
  }).write(edit.text);
  if (!tags.some(loadsModule)) return [edit];

  const moved = tags.filter(
    (tag) => loadsModule(tag) || (attributeOf(tag, "defer") ?? attributeOf(tag, MANIFEST_ATTRIBUTE)) !== undefined,
  );
  const removals = moved.map(({ start, end }) => ({ start, end, text: "" }));
  return [
    { ...edit, text: applyEdits(edit.text, removals) },
    insertion(mapEnd, moved.map(({ start, end }) => edit.text.slice(start, end)).join("")),
  ];
}

function loadsModule(tag: StartTag): boolean {
  return tag.name === "script" ? scriptTypeOf(tag) === "module" : relationsOf(tag).includes("modulepreload");
}
