import { tokenize, TokenType } from "@csstools/css-tokenizer";

const LANGUAGES: Record<string, string> = { scss: "Sass", sass: "Sass", less: "Less", styl: "Stylus" };
const DIRECTIVE = /@(?:apply|tailwind|theme|reference|utility|(?:custom-)?variant)(?![\w-])/;
const TAILWIND_IMPORT = /@import\s*["']tailwindcss["']/;

/** What in a stylesheet needs a compiler, in words for a message, or `undefined` if it is plain CSS. */
export function dialectOf(css: string, file?: URL): string | undefined {
  const [, ending = ""] = /\.(s[ac]ss|less|styl)$/.exec(file?.pathname ?? "") ?? [];
  if (ending) return LANGUAGES[ending];
  if (!DIRECTIVE.test(css) && !TAILWIND_IMPORT.test(css)) return undefined;
  // The words may be in a comment or a string.
  const tokens = tokenize({ css }).filter(([type]) => type !== TokenType.Whitespace);
  const found = tokens.find(
    ([type, text], index) =>
      type === TokenType.AtKeyword && (DIRECTIVE.test(text) || TAILWIND_IMPORT.test(text + tokens[index + 1]![1])),
  );
  return found && `Tailwind's ${found[1]}`;
}
