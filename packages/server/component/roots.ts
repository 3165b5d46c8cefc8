import { CACHED_CSS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { attributeText } from "../html/escape.js";
import { attributeOf, type StartTag } from "../html/scanner.js";
import { readStartTag, setAttributes } from "../html/start-tag.js";
import type { Roots } from "../html/writer.js";
import { boundaryAttributes, boundaryText, type Boundary } from "./boundaries.js";
import { declarationsOf, type Properties } from "./variables.js";

export interface CssVariables {
  properties: Properties;
  styleAttribute: boolean;
  /** For cached variables: keeps them, and gives their hash. */
  keep: (() => string) | undefined;
}

/** What one root gets. It is gathered from the innermost component outwards. */
interface Marks {
  /** Outermost first. */
  tokens: string;
  /** Inline JS variables, as members of a JSON object. */
  data: string;
  /** Innermost first. */
  css: CssVariables[] | undefined;
  /** Innermost first. */
  boundaries: Boundary[] | undefined;
}

const TOKENS_START = ` ${TOKENS_ATTRIBUTE}="`;
const DATA_START = `" ${DATA_ATTRIBUTE}='{`;

/** One component's marks, linked to those of the components around it that share its roots. */
export class RootMarks implements Roots {
  hasRoot = false;

  constructor(
    private readonly outer: Roots | undefined,
    private readonly token: string,
    private readonly data: string,
    private readonly css: CssVariables | undefined,
    private readonly boundary: Boundary | undefined,
  ) {}

  /** For elements that need no assets, and only bound a scope. */
  static at(boundary: Boundary, outer: Roots | undefined): RootMarks {
    return new RootMarks(outer, "", "", undefined, boundary);
  }

  attributes(inner?: Marks): string {
    const marks = this.addTo(inner);
    return this.outer ? this.outer.attributes(marks) : attributesOf(marks);
  }

  merge(source: string, inner?: Marks): string {
    const marks = this.addTo(inner);
    return this.outer ? this.outer.merge(source, marks) : merged(source, marks);
  }

  private addTo(marks: Marks = { tokens: "", data: "", css: undefined, boundaries: undefined }): Marks {
    if (this.boundary) marks.boundaries = marks.boundaries ? [...marks.boundaries, this.boundary] : [this.boundary];
    if (!this.token) return marks;
    const token = this.hasRoot ? `+${this.token}` : this.token;
    marks.tokens = marks.tokens ? `${token} ${marks.tokens}` : token;
    if (this.data && !this.hasRoot) marks.data = marks.data ? `${this.data},${marks.data}` : this.data;
    if (this.css) (marks.css ??= []).push(this.css);
    this.hasRoot = true;
    return marks;
  }
}

function attributesOf({ tokens, data, css, boundaries }: Marks): string {
  if (!tokens) return boundaryText(boundaries!);
  let attributes = data ? TOKENS_START + tokens + DATA_START + data + "}'" : TOKENS_START + tokens + '"';
  if (boundaries) attributes += boundaryText(boundaries);
  if (!css) return attributes;
  for (const [name, value] of cssAttributes(css, undefined)) attributes += attributeText(name, value);
  return attributes;
}

function merged(source: string, marks: Marks): string {
  const { tokens, data, css, boundaries } = marks;
  const mayClash = css ? /style|data-comp/i : /data-comp/i;
  const tag = mayClash.test(source) && readStartTag(`${source}>`);
  if (!tag) return source + attributesOf(marks);

  const changes = new Map<string, string | undefined>(css && cssAttributes(css, tag));
  if (tokens) changes.set(TOKENS_ATTRIBUTE, `${tokens} ${attributeOf(tag, TOKENS_ATTRIBUTE) ?? ""}`.trim());
  if (data) changes.set(DATA_ATTRIBUTE, joinObjects(`{${data}}`, attributeOf(tag, DATA_ATTRIBUTE)));
  if (boundaries) for (const [name, value] of boundaryAttributes(boundaries, tag)) changes.set(name, value);
  return setAttributes(`${source}>`, tag, changes).slice(0, -1);
}

/** The outer component's value must win. So only the innermost may be cached, since inline values beat a stylesheet. */
function cssAttributes(list: readonly CssVariables[], tag: StartTag | undefined): Map<string, string> {
  const changes = new Map<string, string>();
  const { keep, styleAttribute } = list[0]!;
  const cached = keep && !(tag && hasCssVariables(tag));
  if (cached) changes.set(CACHED_CSS_ATTRIBUTE + keep(), "");
  const inline = list.slice(cached ? 1 : 0).map(({ properties }) => properties);
  if (inline.length === 0) return changes;

  const properties = Object.assign({}, ...inline) as Properties;
  const name = styleAttribute ? "style" : STYLE_ATTRIBUTE;
  const own = tag && attributeOf(tag, name);
  return changes.set(
    name,
    styleAttribute ? joinDeclarations(own, declarationsOf(properties)) : joinObjects(own, JSON.stringify(properties)),
  );
}

function hasCssVariables(tag: StartTag): boolean {
  return tag.attributes.some(
    ({ name, value }) =>
      name === STYLE_ATTRIBUTE || name.startsWith(CACHED_CSS_ATTRIBUTE) || (name === "style" && value.includes("--")),
  );
}

export function joinDeclarations(first: string | undefined, second: string | undefined): string {
  if (!first?.trim() || !second) return second ?? first ?? "";
  return /(?<!\\);\s*$/.test(first) ? first + second : `${first};${second}`;
}

/** Joins the texts of two JSON objects. The later member wins. */
export function joinObjects(first: string | undefined, second: string | undefined): string {
  const members = [first, second].map((text) => /^\s*\{(.*)\}\s*$/s.exec(text ?? "")?.[1]?.trim());
  return `{${members.filter(Boolean).join(",")}}`;
}
