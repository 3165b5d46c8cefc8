import { mirrorVariantType, tokenize, TokenType, type CSSToken } from "@csstools/css-tokenizer";

const OPENERS = new Set([TokenType.OpenCurly, TokenType.OpenParen, TokenType.OpenSquare]);
export const CLOSERS = new Set([TokenType.CloseCurly, TokenType.CloseParen, TokenType.CloseSquare]);

/** The tokens outside all brackets, the brackets included, or `undefined` if `css` would spill into what follows it. */
function outerTokens(css: string): CSSToken[] | undefined {
  let broken = css.endsWith("\\") && /(?<!\\)(?:\\\\)*\\$/.test(css);
  const awaited: (TokenType | null)[] = [];
  const outer: CSSToken[] = [];
  for (const token of tokenize({ css }, { onParseError: () => (broken = true) })) {
    const [type] = token;
    if (type === TokenType.BadURL || type === TokenType.BadString) return undefined;
    if (type === TokenType.Whitespace || type === TokenType.Comment || type === TokenType.EOF) continue;
    if (CLOSERS.has(type) && awaited.pop() !== type) return undefined;
    if (awaited.length === 0) outer.push(token);
    if (type === TokenType.Function) awaited.push(TokenType.CloseParen);
    else if (OPENERS.has(type)) awaited.push(mirrorVariantType(type));
  }
  return broken || awaited.length > 0 ? undefined : outer;
}

/** Whether `value` stays within a custom property's declaration. */
export function isDeclarationValue(value: string): boolean {
  if (/^[\w #%.,+-]*$/.test(value)) return true;
  const ends = ([type, text]: CSSToken): boolean => type === TokenType.Semicolon || text === "!";
  return outerTokens(value)?.some(ends) === false;
}

/** Whether a stylesheet means the same among others in one file, and leaves theirs alone. */
export function canConcatenate(css: string): boolean {
  const outer = outerTokens(css);
  if (!outer) return false;
  // These count only at the start of a file.
  if (outer.some((token) => token[0] === TokenType.AtKeyword && /^(import|namespace)$/i.test(token[4].value)))
    return false;
  // Anything after the last block, a stray semicolon too, would join the next stylesheet's first selector.
  return outer.length === 0 || outer.at(-1)![0] === TokenType.CloseCurly;
}
