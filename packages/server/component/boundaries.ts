import { FILL_ATTRIBUTE, OUTER_ATTRIBUTE, SCOPE_ATTRIBUTE } from "../../protocol/names.js";
import { attributeOf, type StartTag } from "../html/scanner.js";

/** Where one component's CSS ends and another's begins: at a scoped component's root, or at the top of a fill. */
export interface Boundary {
  /** The scoped component, or the one that wrote the fill. Empty for a fill that none wrote. */
  name: string;
  isFill: boolean;
}

const SCOPE_START = ` ${SCOPE_ATTRIBUTE}="`;
const FILL_START = ` ${FILL_ATTRIBUTE}="`;

/** The attributes for an element at these boundaries, innermost first. Any that `tag` has already are further in. */
export function boundaryAttributes(boundaries: readonly Boundary[], tag?: StartTag): Map<string, string | undefined> {
  const own = (name: string): string | undefined => tag && attributeOf(tag, name);
  const scopes = new Set(`${own(SCOPE_ATTRIBUTE) ?? ""} ${own(OUTER_ATTRIBUTE) ?? ""}`.match(/\S+/g));
  let author = own(FILL_ATTRIBUTE);
  for (const { name, isFill } of boundaries) {
    if (isFill) author ??= name;
    // A fill is not the root of a component that was only given it, but may be that of the one that wrote it.
    else if (author === undefined || author === name) {
      scopes.add(name);
      author = undefined;
    }
  }
  const [innermost, ...outer] = scopes;
  return new Map([
    [SCOPE_ATTRIBUTE, innermost],
    [OUTER_ATTRIBUTE, outer.join(" ") || undefined],
    [FILL_ATTRIBUTE, author],
  ]);
}

/** The same as text, for a tag that has none yet. Components' names need no escaping. */
export function boundaryText(boundaries: readonly Boundary[]): string {
  const [{ name, isFill }] = boundaries as [Boundary];
  if (boundaries.length === 1) return (isFill ? FILL_START : SCOPE_START) + name + '"';
  let text = "";
  for (const [attribute, value] of boundaryAttributes(boundaries))
    if (value !== undefined) text += ` ${attribute}="${value}"`;
  return text;
}
