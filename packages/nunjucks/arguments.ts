import { describe, messageOf } from "../input/describe.js";
import { nunjucks, type AstNode } from "./internals.js";
import { wordsOf, type Token } from "./tokens.js";

/** What a tag accepts besides keywords. */
export interface Signature {
  /** The keywords that positional arguments stand for, in order. */
  positional: readonly string[];
  flags: readonly string[];
  /** Whether any other bare word is a keyword whose value is `true`. */
  bareWords?: boolean;
  /** Whether a keyword may be written twice. */
  repeats?: boolean;
}

export interface Arguments {
  /** In source order. A spread has no key. */
  keywords: [key: string | null, value: AstNode][];
  flags: Set<string>;
}

const KEY = /^[\p{L}\p{N}\p{M}_$#@.:-]+$/u;
const LITERALS = ["int", "float", "boolean", "none"];

/** Finds where each argument starts and what its key is. The values are left to Nunjucks' parser. */
export function parseArguments(tokens: readonly Token[], signature: Signature): Arguments {
  return new ArgumentParser(tokens, signature).parse();
}

class ArgumentParser {
  readonly #result: Arguments = { keywords: [], flags: new Set() };
  #at = 0;
  #positionals = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly signature: Signature,
  ) {}

  parse(): Arguments {
    while (this.#at < this.tokens.length) {
      if (this.tokens[this.#at]!.type === "comma") this.#at++;
      else this.#argument();
    }
    return this.#result;
  }

  #argument(): void {
    const { tokens, signature } = this;
    const first = tokens[this.#at]!;
    if (this.#isSpread(this.#at)) return this.#add(null, this.#expression(this.#at + 3, '"..."'));

    const end = this.#wordEnd(this.#at);
    const word = wordsOf(tokens.slice(this.#at, end)).join("");
    if (this.#isKeyword(this.#at)) return this.#add(word, this.#expression(end + 1, `"${word}="`));

    const next = tokens[end];
    const isBare = word !== "" && (!next || next.spaced || next.type === "comma");
    const isLiteral = LITERALS.includes(first.type) && first.text === word;
    if (isBare && signature.flags.includes(word)) this.#result.flags.add(word);
    else if (signature.bareWords && !first.spaced && tokens[this.#at - 1]?.type !== "comma") throw this.#leftOver();
    else if (isBare && signature.bareWords && !isLiteral && /[\p{L}_]/u.test(word)) {
      this.#add(word, new nunjucks.nodes.Literal(first.lineno, first.colno, true));
    } else return this.#positional();
    this.#at = end;
  }

  #leftOver(): Error {
    const text = describe(wordsOf(this.tokens.slice(this.#at))[0]);
    return new Error(
      `${text} is left over after a value. Write the value as Nunjucks does, as in name|default(other) or 1500, ` +
        "or put a space before the next argument.",
    );
  }

  #positional(): void {
    const key = this.signature.positional[this.#positionals];
    const written = describe(wordsOf(this.tokens.slice(this.#at))[0]);
    if (this.#result.keywords.length > this.#positionals) {
      throw new Error(`the positional argument ${written} follows a keyword. Write it as key=value.`);
    }
    if (!key) throw new Error(`${written} is one positional argument too many. Write it as key=value.`);
    this.#positionals++;
    this.#add(key, this.#expression(this.#at, "the tag's name"));
  }

  #add(key: string | null, value: AstNode): void {
    const { keywords } = this.#result;
    if (key !== null && !this.signature.repeats && keywords.some(([other]) => other === key)) {
      throw new Error(`"${key}" is given twice. Remove one.`);
    }
    keywords.push([key, value]);
  }

  /** Nunjucks would read on into `...rest` or `is=x`, so it is shown only what comes before the next of those. */
  #expression(start: number, after: string): AstNode {
    let end = start;
    while (end < this.tokens.length && !this.#startsArgument(end)) end++;
    if (end === start) throw new Error(`a value is missing after ${after}.`);

    const shown = this.tokens.slice(start, end);
    const last = { ...shown.at(-1)!, type: "block-end", value: "the end of the value" };
    let read = 0;
    const parser = new nunjucks.parser.Parser({
      nextToken: () => (read <= shown.length ? (shown[read++] ?? last) : null),
    });
    try {
      const expression = parser.parseExpression();
      this.#at = start + read - (parser.peeked ? 1 : 0);
      if (expression.typename !== "Literal") checkCompiles(expression);
      return expression;
    } catch (cause) {
      const reason = cause instanceof nunjucks.lib.TemplateError ? ` (${messageOf(cause)})` : "";
      throw new Error(`${describe(wordsOf(shown).join(" "))}, after ${after}, is not an expression${reason}.`, {
        cause,
      });
    }
  }

  #startsArgument(index: number): boolean {
    const { spaced, nested } = this.tokens[index]!;
    return spaced && !nested && (this.#isSpread(index) || this.#isKeyword(index));
  }

  #isSpread(index: number): boolean {
    return [0, 1, 2].every((offset) => this.tokens[index + offset]?.text === ".");
  }

  #isKeyword(index: number): boolean {
    const end = this.#wordEnd(index);
    return end > index && this.tokens[end]?.text === "=";
  }

  /** The lexer breaks a key such as `@key.up` into several tokens. */
  #wordEnd(start: number): number {
    let end = start;
    while (KEY.test(this.tokens[end]?.text ?? "") && (end === start || !this.tokens[end]!.spaced)) end++;
    return end;
  }
}

/** The parser lets through some text, such as `()`, that would later fail without naming the tag or the line. */
function checkCompiles(expression: AstNode): void {
  const compiler = new nunjucks.compiler.Compiler();
  compiler.compile(expression, new nunjucks.runtime.Frame());
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  new Function(`[${compiler.getCode()}]`);
}
