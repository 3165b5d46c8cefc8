import { CACHED_CSS_ATTRIBUTE, DATA_ATTRIBUTE, STYLE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { parseTokens } from "../../protocol/token.js";
import { splitJsValue } from "../assets/cached-variables.js";
import { joinDeclarations, joinObjects } from "../component/roots.js";
import { declarationsOf, type Properties } from "../component/variables.js";
import { attributeOf, type StartTag } from "../html/scanner.js";
import { setAttributes } from "../html/start-tag.js";
import { CACHE_HASH, cacheKey } from "../registry/stored-assets.js";

/** A root as it is read back from HTML. */
export interface MarkedRoot {
  tag: StartTag;
  names: string[];
  /** The keys of its cached variables. */
  keys: string[];
}

export function readRoot(tag: StartTag): MarkedRoot | undefined {
  const value = attributeOf(tag, TOKENS_ATTRIBUTE);
  if (value === undefined) return undefined;
  const tokens = parseTokens(value);
  const keys = tokens.flatMap(({ joins, hash }) => (!joins && CACHE_HASH.test(hash) ? [cacheKey("js", hash)] : []));
  for (const { name } of tag.attributes)
    if (CACHE_HASH.test(cssHashOf(name))) keys.push(cacheKey("css", cssHashOf(name)));
  return { tag, names: tokens.map(({ name }) => name), keys };
}

export function hasCachedVariables({ tag, keys }: MarkedRoot): boolean {
  // A later root has no key for its JS variables, but its token must go on matching the first's.
  return keys.length > 0 || /:.*:/.test(attributeOf(tag, TOKENS_ATTRIBUTE)!);
}

/** A root's start tag with its cached variables put inline, for when the store cannot take them. */
export function withInlineVariables(
  source: string,
  { tag }: MarkedRoot,
  valueOf: (key: string) => string | undefined,
  styleAttribute: boolean,
): string {
  const changes = new Map<string, string | undefined>();
  const change = (name: string, update: (current: string | undefined) => string): unknown =>
    changes.set(name, update(changes.get(name) ?? attributeOf(tag, name)));

  change(TOKENS_ATTRIBUTE, (tokens) =>
    tokens!.replace(/\S+/g, (text) => {
      const [token] = parseTokens(text);
      const value = token?.hash && valueOf(cacheKey("js", token.hash));
      if (!value) return text;
      if (!token.joins)
        change(DATA_ATTRIBUTE, (data) => joinObjects(data, `{"${token.id}":${splitJsValue(value).json}}`));
      return `${token.joins ? "+" : ""}${token.name}:${token.id}`;
    }),
  );
  for (const { name } of tag.attributes) {
    const value = cssHashOf(name) && valueOf(cacheKey("css", cssHashOf(name)));
    if (!value) continue;
    changes.set(name, undefined);
    // First, since what is inline already has been beating the stylesheet.
    if (styleAttribute)
      change("style", (own) => joinDeclarations(declarationsOf(JSON.parse(value) as Properties), own));
    else change(STYLE_ATTRIBUTE, (own) => joinObjects(value, own));
  }
  return setAttributes(source, tag, changes);
}

function cssHashOf(attribute: string): string {
  return attribute.startsWith(CACHED_CSS_ATTRIBUTE) ? attribute.slice(CACHED_CSS_ATTRIBUTE.length) : "";
}
