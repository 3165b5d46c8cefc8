import { describe } from "../input/describe.js";
import { tokensOf } from "./tokens.js";

/**
 * Says how each registered component is written as a tag of its own.
 *
 * @example
 * // {% ui.card title="Orders" %}…{% endui.card %}
 * const formatter: TagFormatter = {
 *   startTag: (name) => `ui.${name}`,
 *   endTag: (name) => `endui.${name}`,
 *   parse: ([tag, ...tokens]) => ({ name: tag.slice(3), tokens }),
 * };
 */
export interface TagFormatter {
  startTag(name: string): string;
  endTag(name: string): string;
  /** Gets a start tag's text, split at white space outside quotes and brackets. Returns the arguments likewise. */
  parse(tokens: [tag: string, ...rest: string[]]): { name: string; tokens: readonly string[] };
}

export const shorthand: TagFormatter = {
  startTag: (name) => name,
  endTag: (name) => `end${name}`,
  parse: ([name, ...tokens]) => ({ name, tokens }),
};

const NUNJUCKS_TAGS = `raw verbatim if ifAsync elif elseif else for asyncEach asyncAll block extends include set macro
  call import from filter switch case default endraw endverbatim endif endfor endeach endall endblock endset endmacro
  endcall endfilter endswitch`.split(/\s+/);

/** Nunjucks knows a tag by its first token, which for `my-card` is `my`. */
export function headOf(tag: string): string {
  return tokensOf(tag, 0)[0]!.text;
}

/** The start tags of the components named. Refuses one that could not be read, or that would hide another tag. */
export function startTagsOf(formatter: TagFormatter, names: string[], taken: readonly string[]): Set<string> {
  const checked = (name: string, tag: string, reserved: readonly string[]): string => {
    const fault = faultOf(tag, reserved);
    if (!fault) return tag;
    throw new Error(
      `Component "${name}": its tag ${describe(tag)} ${fault}. Rename the component, or change the formatter.`,
    );
  };
  const reserved = [...NUNJUCKS_TAGS, ...taken];
  const starts = names.map((name) => checked(name, formatter.startTag(name), reserved));
  const ends = names.map((name) => headOf(checked(name, formatter.endTag(name), reserved)));
  return new Set(starts.map((tag, index) => checked(names[index]!, tag, ends)));
}

function faultOf(tag: unknown, reserved: readonly string[]): string | undefined {
  if (typeof tag !== "string" || !/^[\p{L}_@$][\p{L}\p{N}_@$.:-]*$/u.test(tag)) {
    return "must be one word that starts with a letter, and holds only letters, digits and _ - . : @ $";
  }
  const head = tokensOf(tag, 0)[0]!;
  return head.type !== "symbol" || reserved.includes(head.text) ? `clashes with {% ${head.text} %}` : undefined;
}
