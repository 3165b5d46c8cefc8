import { tokenize, TokenType } from "@csstools/css-tokenizer";

/** Functions in which a string is a URL. */
const URL_FUNCTIONS = /^(?:url|src|(?:-webkit-)?image-set)$/i;
/** What may stand between `@import` and its URL. */
const BEFORE_A_URL = new Set([TokenType.Whitespace, TokenType.Comment, TokenType.Function]);

/** Replaces each relative URL in a stylesheet, and leaves all else as it is. */
export function rewriteRelativeUrls(css: string, rewrite: (url: string, isImport: boolean) => string): string {
  if (!/url\(|src\(|image-set\(|@import/i.test(css)) return css;
  const functions: string[] = [];
  let isImport = false;
  let result = "";
  for (const token of tokenize({ css })) {
    if (token[0] === TokenType.Function) functions.push(token[4].value);
    else if (token[0] === TokenType.OpenParen) functions.push("");
    else if (token[0] === TokenType.CloseParen) functions.pop();

    const takesUrl = URL_FUNCTIONS.test(functions.at(-1) ?? "") || isImport;
    const isUrl = token[0] === TokenType.URL || (token[0] === TokenType.String && takesUrl);
    if (isUrl && isRelative(token[4].value)) {
      const quoted = JSON.stringify(rewrite(token[4].value, isImport));
      result += token[0] === TokenType.URL ? `url(${quoted})` : quoted;
    } else result += token[1];
    if (token[0] === TokenType.AtKeyword) isImport = token[4].value.toLowerCase() === "import";
    else if (!BEFORE_A_URL.has(token[0])) isImport = false;
  }
  return result;
}

/** Whether a URL depends on the path of the file that holds it. */
export function isRelative(url: string): boolean {
  return !/^\s*(?:[a-z][a-z\d+.-]*:|\/|#|$)/i.test(url);
}
