import { ASSET_ATTRIBUTE, CACHED_CSS_ATTRIBUTE, MANIFEST_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens } from "../../protocol/token.js";
import { ONLY_IN, TEXT_ONLY } from "../html/elements.js";
import { attributesPattern, SPACE, TAG_END, TAG_NAME } from "../html/plain-markup.js";
import { MARKS } from "../html/start-tag.js";

const OURS = `${TOKENS_ATTRIBUTE}[\\s/>=]|${ASSET_ATTRIBUTE}|${MANIFEST_ATTRIBUTE}|${CACHED_CSS_ATTRIBUTE}`;
const ATTRIBUTES = attributesPattern({ barredName: OURS });
const RAW_TEXT = [...TEXT_ONLY, "script", "style"];

const UNMARKED = [
  "[^<]+",
  `</(?!body|html)${TAG_NAME}${SPACE}*>`,
  `<(?!(?:${RAW_TEXT.join("|")})[\\s/>])${TAG_NAME}${ATTRIBUTES}${TAG_END}`,
  "<!--(?!-?>)[^]*?--!?>",
  "<!doctype[^>]*>",
  "<(?![a-z/!?])",
  "</body>\\s*(?:</html>\\s*)?$",
];
const MARKED = `<(${TAG_NAME})${ATTRIBUTES}(?:${SPACE}+${TOKENS_ATTRIBUTE}="([^"&]*)"${ATTRIBUTES})?${TAG_END}`;
/** Passes over what has no marks, and takes the next start tag's name and tokens. */
const STEP = new RegExp(`(?:${UNMARKED.join("|")}){0,256}(?:${MARKED})?`, "iy");

const END_TAGS = new Map(RAW_TEXT.map((name) => [name, new RegExp(`</${name}(?:${SPACE}|[/>])`, "gi")]));
const FOREIGN = new RegExp(`<(?:${["svg", "math", ...ONLY_IN.svg, ...ONLY_IN.math].join("|")})[\\s/>]`, "i");

/**
 * The components marked in ordinary HTML, found several times faster than the scanner finds them. It gives `undefined`
 * for HTML that needs the scanner: with odd markup, cached variables, or tags from earlier tracking.
 */
export function skim(html: string): Set<string> | undefined {
  const names = new Set<string>();
  let firstForeign: number | undefined;
  for (let position = 0; position < html.length;) {
    STEP.lastIndex = position;
    const [passed, tagName, tokens = ""] = STEP.exec(html)!;
    if (!passed) return undefined;
    position += passed.length;
    for (const { name, hash } of parseTokens(tokens)) {
      if (hash) return undefined;
      names.add(name);
    }

    const name = tagName?.toLowerCase();
    const endTag = END_TAGS.get(name!);
    if (!endTag) continue;
    endTag.lastIndex = position;
    const end = endTag.exec(html)?.index;
    const text = html.slice(position, end);
    if (end === undefined || name === "plaintext" || text.includes("<!--")) return undefined;
    // In SVG and MathML this is no raw text, and only the scanner knows where those end.
    if (text.includes("<") && (firstForeign ??= html.search(FOREIGN)) >= 0 && firstForeign < position) {
      return MARKS.test(html.slice(position)) ? undefined : names;
    }
    position = end;
  }
  return names;
}
