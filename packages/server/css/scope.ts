import { isSimpleBlockNode } from "@csstools/css-parser-algorithms";
import { FILL_ATTRIBUTE, OUTER_ATTRIBUTE, SCOPE_ATTRIBUTE } from "../../protocol/names.js";
import { isKeyframes, privateKeyframes, renameKeyframes } from "./keyframes.js";
import { CssError, faultAt, parseRules, printRule, type Rule } from "./rules.js";
import { PARTLY_GLOBAL, selectorsOf, type Selector } from "./selector.js";

/** At-rules that hold other rules. */
const GROUP = /^(?:media|supports|container|layer|starting-style)$/;

/** At-rules that define something for the whole page, and style no element. */
const DEFINITION = /^(?:font-[\w-]+|property|counter-style|page|position-try|view-transition|color-profile|function)$/;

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
  /** What makes an element one of the component's roots. */
  readonly #isRoot: string;
  readonly #prelude: string;
  readonly #firefoxRule: string;

  constructor(name: string) {
    const roots = `[${SCOPE_ATTRIBUTE}="${name}"], [${OUTER_ATTRIBUTE}~="${name}"]`;
    const start = `${roots}, [${FILL_ATTRIBUTE}="${name}"]`;
    const other = `[${SCOPE_ATTRIBUTE}]:not([${SCOPE_ATTRIBUTE}="${name}"])`;
    const givenFill = `[${FILL_ATTRIBUTE}]:not([${FILL_ATTRIBUTE}="${name}"])`;
    this.#isRoot = `:where(${roots})`;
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
    if (at === "scope") return [{ text: printRule(rule, this.#ownScopeHead(rule)), isScoped: true }];
    // What is unknown stays inside, where it cannot leak.
    if (!GROUP.test(at)) return [{ text: printRule(rule), isScoped: true }];

    const pieces = block.flatMap((inner) => this.#piecesOf(inner));
    const isScoped = pieces.every((piece) => piece.isScoped);
    const inner = isScoped ? pieces.map(({ text }) => text).join("") : this.#join(pieces);
    return [{ text: printRule(rule, undefined, inner), isScoped }];
  }

  /** A rule can be on both sides: for a list such as `:root, .theme`, or for what is nested in a rule for `body`. */
  #piecesOfStyle(rule: Rule): Piece[] {
    const selectors = selectorsOf(rule.head);
    const global = selectors.filter(({ isGlobal }) => isGlobal);
    const page = selectors.filter(({ stylesPage, isGlobal }) => stylesPage && !isGlobal);
    const pieces: Piece[] = [];
    if (global.length > 0)
      pieces.push({ text: printRule(rule, listOf(global), printGlobal(rule.block!)), isScoped: false });
    if (page.length > 0)
      pieces.push({ text: printRule(rule, listOf(page), printForPage(rule.block!)), isScoped: false });

    const mayNest = page.length > 0 && rule.block!.some(({ block }) => block);
    if (!mayNest && global.length + page.length === selectors.length) return pieces;
    const head = selectors.filter(({ isGlobal }) => !isGlobal).map((selector) => selector.printScoped(this.#isRoot));
    return [
      ...pieces,
      { text: printRule(rule, `${head.join(", ")} `, this.#printNested(rule.block!)), isScoped: true },
    ];
  }

  /** A nested selector has `:scope` in it already, through its parent. */
  #printNested(rules: readonly Rule[]): string {
    const texts = rules.map((rule) => {
      if (!rule.block || (rule.at && !GROUP.test(rule.at))) return printRule(rule);
      const selectors = rule.at ? undefined : selectorsOf(rule.head);
      if (selectors?.some(({ isGlobal }) => isGlobal)) throw faultAt(rule.head[0]!, PARTLY_GLOBAL);
      return printRule(rule, selectors && listOf(selectors, this.#isRoot), this.#printNested(rule.block));
    });
    return texts.join("");
  }

  /** The head of an `@scope` that the author wrote, which may start at a root too. */
  #ownScopeHead({ head }: Rule): string {
    const start = head.slice(1).find((value) => value.toString().trim());
    if (!isSimpleBlockNode(start)) return head.join("");
    const selectors = selectorsOf(start.value.length > 0 ? start.value : [start]).map((selector) =>
      selector.printScoped(this.#isRoot),
    );
    return head.map((value) => (value === start ? `(${selectors.join(", ")})` : value.toString())).join("");
  }
}

function listOf(selectors: readonly Selector[], roots?: string): string {
  return `${selectors.map((selector) => selector.print(roots)).join(", ")} `;
}

/** All that is nested in a global rule is global. */
function printGlobal(rules: readonly Rule[]): string {
  const texts = rules.map((rule) => {
    if (!rule.block) return printRule(rule);
    return printRule(rule, rule.at ? undefined : listOf(selectorsOf(rule.head)), printGlobal(rule.block));
  });
  return texts.join("");
}

/** The part of a rule for `html` or `body` that styles those, and nothing within them. */
function printForPage(rules: readonly Rule[]): string {
  const texts = rules.map((rule) => {
    if (!rule.block) return printRule(rule);
    if (rule.at) return GROUP.test(rule.at) ? printRule(rule, undefined, printForPage(rule.block)) : "";
    const selectors = selectorsOf(rule.head).filter(({ stylesPage, stylesParent }) => stylesPage || stylesParent);
    return selectors.length > 0 ? printRule(rule, listOf(selectors), printForPage(rule.block)) : "";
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
