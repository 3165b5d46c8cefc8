import { nunjucks, type LexedToken, type Lexer, type Parser } from "./internals.js";

export interface Token extends LexedToken {
  /** As it was written. */
  text: string;
  /** Whether white space comes before it. */
  spaced: boolean;
  /** Whether it is within brackets. */
  nested: boolean;
}

/** Reads the tag whose first word the parser is looking at, up to and past its end. */
export function readTag(parser: Parser): Token[] {
  const first = parser.nextToken()!;
  const { tokens, end } = readTokens(parser.tokens);
  if (!end) throw new Error("the tag does not end. Check its quotes, and close it.");
  parser.pushToken(end);
  parser.advanceAfterBlockEnd(first.value as string);
  return [{ ...first, text: first.value as string, spaced: true, nested: false }, ...tokens];
}

/** The tokens of text that stands for part of a tag on the given line. */
export function tokensOf(text: string, lineno: number): Token[] {
  return readTokens(Object.assign(nunjucks.lexer.lex(` ${text}`), { in_code: true, lineno })).tokens;
}

function readTokens(lexer: Lexer): { tokens: Token[]; end: LexedToken | null } {
  const tokens: Token[] = [];
  let spaced = false;
  let depth = 0;
  for (;;) {
    const start = lexer.index;
    let token = lexer.nextToken();
    if (!token || token.type === "block-end") return { tokens, end: token };
    if (token.type === "variable-end") {
      if (token.value !== "}}" || depth === 0) throw new Error(`unexpected "${token.value as string}".`);
      // The lexer takes the end of `{ a: { b: 1 }}` for that of a `{{ variable }}`.
      Object.assign(lexer, { in_code: true, index: start + 1, colno: token.colno + 1 });
      token = { ...token, type: "right-curly", value: "}" };
    }
    if (token.type !== "whitespace") {
      tokens.push({ ...token, text: lexer.str.slice(start, lexer.index), spaced, nested: depth > 0 });
    }
    spaced = token.type === "whitespace";
    if (token.type.startsWith("left-")) depth++;
    if (token.type.startsWith("right-")) depth--;
  }
}

/** Tokens as text, split at white space that is outside quotes and brackets. */
export function wordsOf(tokens: readonly Token[]): string[] {
  const words: string[] = [];
  for (const { text, spaced, nested } of tokens) {
    if (words.length === 0 || (spaced && !nested)) words.push(text);
    else words[words.length - 1] += spaced ? ` ${text}` : text;
  }
  return words;
}
