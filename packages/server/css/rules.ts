import {
  isSimpleBlockNode,
  isTokenNode,
  isWhiteSpaceOrCommentNode,
  parseListOfComponentValues,
  type ComponentValue,
} from "@csstools/css-parser-algorithms";
import { isTokenAtKeyword, isTokenIdent, tokenize, TokenType, type CSSToken } from "@csstools/css-tokenizer";
import { CLOSERS } from "./syntax.js";

/** A style rule, an at-rule or a declaration. */
export interface Rule {
  /** The white space and comments before it. */
  lead: string;
  /** All that precedes its block or its semicolon. */
  head: ComponentValue[];
  /** An at-rule's name, in lower case. */
  at: string | undefined;
  block: Rule[] | undefined;
}

/** A fault at an offset in a stylesheet. */
export class CssError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function faultAt(value: ComponentValue, message: string): CssError {
  return new CssError(message, value.tokens()[0]![2]);
}

/** A browser skips what it cannot read, which might be the end of a scope. So this refuses it. */
export function parseRules(css: string): Rule[] {
  const refuse = ({ message, sourceStart }: { message: string; sourceStart: number }): never => {
    const [, kind = "block"] = /(comment|string|url|escape)/i.exec(message) ?? [];
    const fault = kind === "block" ? "a bracket is not closed" : `this ${kind.toLowerCase()} does not end properly`;
    throw new CssError(`${fault}.`, sourceStart);
  };
  const tokens = tokenize({ css }, { onParseError: refuse });
  const badUrl = tokens.find(([type]) => type === TokenType.BadURL);
  if (badUrl) throw new CssError("this url does not end properly. Put its address in quotes.", badUrl[2]);
  return rulesIn(parseListOfComponentValues(tokens, { onParseError: refuse }));
}

function rulesIn(values: readonly ComponentValue[]): Rule[] {
  const rules: Rule[] = [];
  let lead = "";
  let head: ComponentValue[] = [];
  const end = (block?: Rule[]): void => {
    if (head.length > 0) rules.push(checked({ lead, head, at: atRuleName(head[0]!), block }));
    lead = "";
    head = [];
  };
  for (const value of values) {
    const token = tokenOf(value);
    if (token && CLOSERS.has(token[0])) throw faultAt(value, `this "${token[1]}" closes nothing.`);
    if (token?.[0] === TokenType.Semicolon) end();
    else if (head.length === 0 && isWhiteSpaceOrCommentNode(value)) lead += value.toString();
    else if (!isSimpleBlockNode(value) || value.startToken[1] !== "{" || isCustomProperty(head)) head.push(value);
    else if (head.length > 0) end(rulesIn(value.value));
    else throw faultAt(value, "this block has no selector.");
  }
  end();
  return rules;
}

function checked(rule: Rule): Rule {
  if (rule.at || rule.block || rule.head.some((value) => tokenOf(value)?.[0] === TokenType.Colon)) return rule;
  throw faultAt(rule.head[0]!, 'this is neither a rule nor a declaration. Look for a missing ":" or "{".');
}

function atRuleName(value: ComponentValue): string | undefined {
  const token = tokenOf(value);
  return isTokenAtKeyword(token) ? token[4].value.toLowerCase() : undefined;
}

function isCustomProperty(head: readonly ComponentValue[]): boolean {
  return identOf(head[0])?.startsWith("--") ?? false;
}

export function tokenOf(value: ComponentValue | undefined): CSSToken | undefined {
  return isTokenNode(value) ? value.value : undefined;
}

/** An identifier, unescaped and in lower case. */
export function identOf(value: ComponentValue | undefined): string | undefined {
  const token = tokenOf(value);
  return isTokenIdent(token) ? token[4].value.toLowerCase() : undefined;
}

/** The parts of a list that has commas between them. */
export function splitAtCommas(values: readonly ComponentValue[]): ComponentValue[][] {
  const parts: ComponentValue[][] = [[]];
  for (const value of values) {
    if (tokenOf(value)?.[0] === TokenType.Comma) parts.push([]);
    else parts.at(-1)!.push(value);
  }
  return parts;
}

/** The text of a rule, with another head or another block if they are given. */
export function printRule(
  rule: Rule,
  head = rule.head.join(""),
  block = rule.block?.map((inner) => printRule(inner)).join(""),
): string {
  return `${rule.lead}${head}${block === undefined ? ";" : `{${block}}`}`;
}
