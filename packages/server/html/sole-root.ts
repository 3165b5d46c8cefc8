import { LRUCache } from "lru-cache";
import { attributesPattern, SPACE, TAG_NAME } from "./plain-markup.js";
import { planFor } from "./plan.js";

// With no "<" in a value or a comment, each one begins a tag or a comment, even where those are only text.
const ATTRIBUTES = attributesPattern({ barred: "<" });
const PIECE = new RegExp(`(?:<(/?${TAG_NAME})${ATTRIBUTES}${SPACE}*(/?)>|<!--[^<>]*-->|^(?=[^<]))[^<]*`, "giy");
const FIRST_TAG = new RegExp(`^[^<]*<${TAG_NAME}${ATTRIBUTES}`, "i");
const NESTS_BY_ATTRIBUTES = /(?:^|[ |])(?:font|annotation-xml)[ /]/i;

/** A template's text and attributes differ at each render, but its tags seldom do. */
const verdicts = new LRUCache<string, boolean>({
  max: 2000,
  maxSize: 2 ** 21,
  sizeCalculation: (_, outline) => outline.length,
});

/**
 * For trusted HTML in pieces: where the attributes of its first tag end, if that is its only root and holds every gap
 * between the pieces. `undefined` means that it has to be parsed, which takes several times as long.
 */
export function soleRootEnd(strings: readonly string[]): number | undefined {
  const firstTag = FIRST_TAG.exec(strings[0]!);
  if (!firstTag) return undefined;
  // The names of the tags, such as "p br/ |/p ". It keeps the source from the first markup that is not plain.
  const outline = strings.map((text) => text.replace(PIECE, "$1$2 ")).join("|");
  if (outline.includes("<")) return undefined;

  let verdict = verdicts.get(outline);
  if (verdict === undefined) verdicts.set(outline, (verdict = hasSoleRoot(outline)));
  return verdict ? firstTag[0].length : undefined;
}

function hasSoleRoot(outline: string): boolean {
  if (NESTS_BY_ATTRIBUTES.test(outline)) return false;
  const [first, ...others] = planFor(outline.replace(/[^ |]+/g, "<$&>").split("|"), true).steps;
  return first?.kind === "root" && others.every(({ kind }) => kind === "text");
}
