import { isSimpleBlockNode } from "@csstools/css-parser-algorithms";
import { FILL_ATTRIBUTE, OUTER_ATTRIBUTE, SCOPE_ATTRIBUTE } from "../../protocol/names.js";
import { isKeyframes, privateKeyframes, renameKeyframes } from "./keyframes.js";
import { CssError, faultAt, parseRules, printRule, type Rule } from "./rules.js";
import { PARTLY_GLOBAL, selectorsOf, type Selector, type Spelling } from "./selector.js";

/** At-rules that hold other rules. */
const GROUP = /^(?:media|supports|container|layer|starting-style)$/;

/** At-rules that define something for the whole page, and style no element. */
const DEFINITION = /^(?:font-[\w-]+|property|counter-style|page|position-try|view-transition|color-profile|function)$/;

/** Within an `@scope` that the author wrote, both words refer to that one. */
const AS_WRITTEN: Spelling = { scope: ":scope", nesting: "&" };

/** Text that goes inside the scope, or outside it. */
interface Piece {
  text: string;
  isScoped: boolean;
}

export interface Stylesheet {
  css: string;
  /** Names it in an error. */
  source: string;
}

/** Confines a component's stylesheets to its own elements. They come together, since they share their keyframes. */
export function scopeStylesheets(name: string, sheets: readonly Stylesheet[]): string[] {
  const parsed = sheets.map((sheet) => locating(sheet, () => parseRules(sheet.css)));
  const all = parsed.flat();
  renameKeyframes(all, privateKeyframes(all), `--${name}`);
  const scoper = new Scoper(name);
  return sheets.map((sheet, index) => locating(sheet, () => scoper.scope(parsed[index]!)));
}

class Scoper {
  /** For a rule that is not nested, and for one that is. */
  readonly #top: Spelling;
  readonly #nested: Spelling;
  readonly #prelude: string;
  readonly #firefoxRule: string;

  constructor(name: string) {
    const roots = `[${SCOPE_ATTRIBUTE}="${name}"], [${OUTER_ATTRIBUTE}~="${name}"]`;
    const start = `${roots}, [${FILL_ATTRIBUTE}="${name}"]`;
    const other = `[${SCOPE_ATTRIBUTE}]:not([${SCOPE_ATTRIBUTE}="${name}"])`;
    const givenFill = `[${FILL_ATTRIBUTE}]:not([${FILL_ATTRIBUTE}="${name}"])`;
    // To the browser, `:scope` in a fill is the fill's top, and outside the `@scope` it is `<html>`.
    const scope = `:is(${roots})`;
    this.#top = { scope, nesting: `:where(${scope})` };
    this.#nested = { scope, nesting: "&" };
    this.#prelude = `@scope (${start}) to (:scope${other} > *, ${other} > *, ${givenFill})`;
    // Without a rule that tells them apart, Firefox gives one style to like elements on either side of a boundary.
    this.#firefoxRule = `${start}, [${SCOPE_ATTRIBUTE}], [${FILL_ATTRIBUTE}] { --comp: 0 }`;
  }

  scope(rules: readonly Rule[]): string {
    const pieces = rules.filter(({ at }) => at !== "charset").flatMap((rule) => this.#piecesOf(rule));
    return `${this.#join(pieces)}\n${this.#firefoxRule}\n`;
  }

  /** Keeps the pieces in order, since that decides the order of layers. Neighbours share one `@scope`. */
  #join(pieces: readonly Piece[]): string {
    const texts = pieces.map(({ text, isScoped }, index) => {
      if (!isScoped) return text;
      const opening = pieces[index - 1]?.isScoped ? "" : `\n${this.#prelude} {\n`;
      return opening + text + (pieces[index + 1]?.isScoped ? "" : "\n}");
    });
    return texts.join("");
  }

  #piecesOf(rule: Rule): Piece[] {
    const { at, block, head } = rule;
    if (!at && !block) throw faultAt(head[0]!, "this declaration is outside any rule.");
    if (!at) return this.#piecesOfStyle(rule);
    if (!block || DEFINITION.test(at) || isKeyframes(rule)) return [{ text: printRule(rule), isScoped: false }];
    if (at === "scope")
      return [{ text: printRule(rule, this.#ownScopeHead(rule), printNested(block, AS_WRITTEN)), isScoped: true }];
    // What is unknown stays inside, where it cannot leak.
    if (!GROUP.test(at)) return [{ text: printRule(rule), isScoped: true }];

    const pieces = block.flatMap((inner) => this.#piecesOf(inner));
    const isScoped = pieces.every((piece) => piece.isScoped);
    const inner = isScoped ? pieces.map(({ text }) => text).join("") : this.#join(pieces);
    return [{ text: printRule(rule, undefined, inner), isScoped }];
  }

  /** A rule can be on both sides: for a list such as `:root, .theme`, or where it nests or is nested in one for `body`. */
  #piecesOfStyle(rule: Rule): Piece[] {
    const block = rule.block!;
    const selectors = selectorsOf(rule.head);
    const global = selectors.filter(({ isGlobal }) => isGlobal);
    const local = selectors.filter(({ isGlobal }) => !isGlobal);
    const page = local.filter(({ stylesPage }) => stylesPage);
    const own = local.filter(({ stylesPage }) => !stylesPage);

    const pieces: Piece[] = [];
    const addOutside = (list: Selector[], inner: string): void =>
      void pieces.push({ text: printRule(rule, listOf(list, this.#top), inner), isScoped: false });
    if (global.length > 0) addOutside(global, printGlobal(block, this.#nested));
    if (page.length > 0) addOutside(page, printForPage(block, true, this.#nested));
    const nestedForPage = own.length > 0 && printForPage(block, false, this.#nested);
    if (nestedForPage) addOutside(own, nestedForPage);

    const mayNest = page.length > 0 && block.some((inner) => inner.block);
    if (!mayNest && own.length === 0) return pieces;
    const head = local.map((selector) => selector.printScoped(this.#top)).join(", ");
    return [...pieces, { text: printRule(rule, `${head} `, printNested(block, this.#nested)), isScoped: true }];
  }

  /** The head of an `@scope` that the author wrote, which may start at a root too. */
  #ownScopeHead({ head }: Rule): string {
    const start = head.slice(1).find((value) => value.toString().trim());
    if (!isSimpleBlockNode(start)) return head.join("");
    const selectors = selectorsOf(start.value.length > 0 ? start.value : [start]).map((selector) =>
      selector.printScoped(this.#top),
    );
    return head.map((value) => (value === start ? `(${selectors.join(", ")})` : value.toString())).join("");
  }
}

function listOf(selectors: readonly Selector[], spelling: Spelling): string {
  return `${selectors.map((selector) => selector.print(spelling)).join(", ")} `;
}

/** A nested selector is in the scope already, through its parent. */
function printNested(rules: readonly Rule[], spelling: Spelling): string {
  const texts = rules.map((rule) => {
    if (!rule.block || (rule.at && !GROUP.test(rule.at))) return printRule(rule);
    const selectors = rule.at ? undefined : selectorsOf(rule.head);
    if (selectors?.some(({ isGlobal }) => isGlobal)) throw faultAt(rule.head[0]!, PARTLY_GLOBAL);
    return printRule(rule, selectors && listOf(selectors, spelling), printNested(rule.block, spelling));
  });
  return texts.join("");
}

/** All that is nested in a global rule is global. */
function printGlobal(rules: readonly Rule[], spelling: Spelling): string {
  const texts = rules.map((rule) => {
    if (!rule.block) return printRule(rule);
    const head = rule.at ? undefined : listOf(selectorsOf(rule.head), spelling);
    return printRule(rule, head, printGlobal(rule.block, rule.at === "scope" ? AS_WRITTEN : spelling));
  });
  return texts.join("");
}

/** The part of a block that styles `html` or `body`, and nothing within them. `isPage` says whether its own rule does. */
function printForPage(rules: readonly Rule[], isPage: boolean, spelling: Spelling): string {
  const texts = rules.flatMap((rule) => {
    const { at, block } = rule;
    if (!block) return isPage ? printRule(rule) : "";
    const part = (head: string | undefined, stylesPage: boolean): string => {
      const inner = printForPage(block, stylesPage, spelling);
      return inner && printRule(rule, head, inner);
    };
    if (at) return GROUP.test(at) ? part(undefined, isPage) : "";
    const selectors = selectorsOf(rule.head);
    return [true, false].map((side) => {
      const list = selectors.filter(
        ({ stylesPage, stylesParent }) => (stylesPage || (isPage && stylesParent)) === side,
      );
      return list.length > 0 ? part(listOf(list, spelling), side) : "";
    });
  });
  return texts.join("");
}

function locating<T>({ css, source }: Stylesheet, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    if (!(cause instanceof CssError)) throw cause;
    const lines = css.slice(0, cause.offset).split("\n");
    const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1} of ${source}`;
    throw new SyntaxError(`${place} cannot be scoped: ${cause.message}`, { cause });
  }
}
