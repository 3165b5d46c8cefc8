import {
  isCommentNode,
  isFunctionNode,
  isSimpleBlockNode,
  isWhitespaceNode,
  type ComponentValue,
} from "@csstools/css-parser-algorithms";
import { TokenType } from "@csstools/css-tokenizer";
import { faultAt, identOf, splitAtCommas, tokenOf } from "./rules.js";

/** Naming `:scope` lets a selector match a root and look at its ancestors. This way adds no specificity. */
const ANYWHERE = ":where(:scope, *)";

const LEGACY_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;

const textOf = (value: ComponentValue | undefined): string => tokenOf(value)?.[1] ?? "";
const isCombinator = (value: ComponentValue): boolean => isWhitespaceNode(value) || /^[>+~]$/.test(textOf(value));
const nameOf = (value: ComponentValue | undefined): string =>
  isFunctionNode(value) ? `${value.getName().toLowerCase()}()` : (identOf(value) ?? "");

/** What to print for `:scope` and for `&`. */
export interface Spelling {
  scope: string;
  nesting: string;
}

/** The selectors of a rule, which are refused if they cannot be scoped. */
export function selectorsOf(head: readonly ComponentValue[]): Selector[] {
  return splitAtCommas(head).map((values) => {
    const selector = new Selector(values);
    const fault = selector.fault();
    if (fault) throw faultAt(selector.values[0] ?? head[0]!, fault);
    return selector;
  });
}

/** One selector of a list. */
export class Selector {
  readonly values: readonly ComponentValue[];
  /** The last compound, which says what is styled. */
  readonly #subject: readonly ComponentValue[];

  constructor(given: readonly ComponentValue[]) {
    const values = given.filter((value) => !isCommentNode(value));
    const isSolid = (value: ComponentValue): boolean => !isWhitespaceNode(value);
    this.values = values.slice(values.findIndex(isSolid), values.findLastIndex(isSolid) + 1);
    this.#subject = this.values.slice(this.values.findLastIndex(isCombinator) + 1);
  }

  /** Whether it is all within `:global(…)`, but perhaps for more conditions on the same element. */
  get isGlobal(): boolean {
    return this.#subject.length === this.values.length && this.#subject.some((value) => nameOf(value) === "global()");
  }

  /** Whether it styles `html` or `body`, which are outside nearly every component. */
  get stylesPage(): boolean {
    const subject = this.#subject;
    return subject.some((value, index) => {
      if (index === 0) return /^(?:html|body)$/.test(nameOf(value));
      if (textOf(subject[index - 1]) !== ":") return false;
      if (!isFunctionNode(value) || !/^(?:is|where)\(/.test(nameOf(value)))
        return /^(?:root$|view-transition)/.test(nameOf(value));
      return splitAtCommas(value.value).every((values) => new Selector(values).stylesPage);
    });
  }

  /** Whether, as a nested selector, it styles the same element as the rule around it. */
  get stylesParent(): boolean {
    return this.#subject.some((value) => textOf(value) === "&");
  }

  /** Without `:global`. */
  print(spelling: Spelling): string {
    const [, wrapper, ...rest] = this.values;
    return print(this.isGlobal && rest.length === 0 && isFunctionNode(wrapper) ? wrapper.value : this.values, spelling);
  }

  /** As it stands at the top level of a scope. */
  printScoped(spelling: Spelling): string {
    const subject = this.#subject;
    const pseudoElement = subject.findIndex(
      (value, index) =>
        textOf(value) === ":" &&
        (textOf(subject[index + 1]) === ":" || LEGACY_PSEUDO_ELEMENT.test(nameOf(subject[index + 1]))),
    );
    const end = this.values.length - (pseudoElement < 0 ? 0 : subject.length - pseudoElement);
    const implied = isCombinator(this.values[0]!) ? `${spelling.nesting} ` : "";
    return implied + print(this.values.slice(0, end), spelling) + ANYWHERE + print(this.values.slice(end), spelling);
  }

  fault(): string | undefined {
    if (this.#subject.length === 0) return "a selector is empty, or ends in a combinator.";
    const stray = this.values.find((value, index) => !canStandInSelector(value, this.values[index + 1]));
    if (stray)
      return `"${stray.toString()}" cannot stand there in a selector. Look for a missing ";", or a // comment.`;
    const isBare = (value: ComponentValue, index: number): boolean =>
      nameOf(value) === "global" && textOf(this.values[index - 1]) === ":";
    if (this.values.some(isBare)) return PARTLY_GLOBAL;
    if (this.isGlobal || !this.#subject.some((value) => nameOf(value) === "global()")) return undefined;
    return PARTLY_GLOBAL;
  }
}

export const PARTLY_GLOBAL =
  "a rule is either scoped or global. Put :global(…) around the whole selector, in a rule that is not nested.";

function canStandInSelector(value: ComponentValue, next: ComponentValue | undefined): boolean {
  const token = tokenOf(value);
  if (!token) return !isSimpleBlockNode(value) || value.startToken[1] === "[";
  if (token[0] === TokenType.Colon) return textOf(next) === ":" || nameOf(next) !== "";
  return token[0] === TokenType.Ident || token[0] === TokenType.Hash || /^[.*&|>+~]$/.test(token[1]);
}

function print(values: readonly ComponentValue[], spelling: Spelling): string {
  const startsScope = (index: number): boolean =>
    textOf(values[index]) === ":" && nameOf(values[index + 1]) === "scope";
  const texts = values.map((value, index) => {
    if (startsScope(index)) return spelling.scope;
    if (startsScope(index - 1)) return "";
    if (textOf(value) === "&") return spelling.nesting;
    if (!isFunctionNode(value)) return value.toString();
    // It may hold a list or a combinator, which must not mix with what is around it.
    return `${nameOf(value) === "global()" ? "is(" : value.name[1]}${print(value.value, spelling)})`;
  });
  return texts.join("");
}
