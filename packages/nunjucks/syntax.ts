import { describe } from "../input/describe.js";
import { suggest } from "../input/options.js";
import { parseArguments, type Arguments, type Signature } from "./arguments.js";
import { TagNode, type Site } from "./compile.js";
import { atTag, type Place } from "./errors.js";
import { headOf, type TagFormatter } from "./formatter.js";
import { nunjucks, type AstNode, type Parser } from "./internals.js";
import { readTag, tokensOf, wordsOf, type Token } from "./tokens.js";
import { LITERAL_FILTER } from "./values.js";

const { nodes } = nunjucks;

const PLACEHOLDERS = new Map([
  ["component_css_dependencies", "<!--components:css-->"],
  ["component_js_dependencies", "<!--components:js-->"],
  ["component_dependencies", "<!--components:css--><!--components:js-->"],
]);
const PAIRED = ["component", "slot", "fill", "provide"];
export const START_TAGS = [...PAIRED, "html_attrs", ...PLACEHOLDERS.keys()];
export const END_TAGS = PAIRED.map((tag) => `end${tag}`);

export const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

export interface Grammar {
  alpine: boolean;
  formatter: TagFormatter | undefined;
  /** The start tags that the formatter gives. */
  formatted: ReadonlySet<string>;
}

/** For each template that is being parsed, the flags of its slots so far, by name. */
const slotFlags = new WeakMap<Parser, Map<unknown, Set<string>>>();

/** Parses the tag that the parser is looking at, with its body. */
export function parseTag(parser: Parser, grammar: Grammar): AstNode {
  const { lineno, colno, value } = parser.peekToken()!;
  const place = { label: value as string, lineno, colno };
  try {
    return new TagParser(parser, grammar, place).parse();
  } catch (error) {
    throw atTag(place, error);
  }
}

class TagParser {
  readonly #tag: string;
  /** What stands between the tag's name and its end. */
  readonly #tokens: Token[];
  readonly #closesItself: boolean;

  constructor(
    private readonly parser: Parser,
    private readonly grammar: Grammar,
    private readonly place: Place,
  ) {
    const tokens = readTag(parser);
    this.#closesItself = tokens.at(-1)!.text === "/";
    if (this.#closesItself) tokens.pop();
    const nameEnd = tokens.findIndex(({ spaced }, index) => spaced && index > 0);
    this.#tokens = nameEnd < 0 ? [] : tokens.splice(nameEnd);
    this.#tag = place.label = wordsOf(tokens)[0]!;
    if (this.#tokens[0]?.type === "string") place.label += ` ${describe(this.#tokens[0].value)}`;
  }

  parse(): AstNode {
    const tag = this.#tag;
    if (this.grammar.formatted.has(tag)) return this.#formatted(this.grammar.formatter!);
    if (PLACEHOLDERS.has(tag)) return this.#placeholder(PLACEHOLDERS.get(tag)!);
    switch (tag) {
      case "component":
        return this.#component(this.#componentName(), this.#tokens.slice(1), "endcomponent");
      case "slot":
        return this.#slot();
      case "fill":
        return this.#node({ tag }, this.#named([]), this.#body("endfill"));
      case "provide":
        return this.#provide();
      case "html_attrs": {
        const signature = { positional: ["attrs", "defaults"], flags: [], repeats: true };
        return this.#node({ tag }, parseArguments(this.#tokens, signature), null);
      }
    }
    throw new Error(`there is no such tag. ${suggest(tag, [...START_TAGS, ...this.grammar.formatted])}`);
  }

  #placeholder(html: string): AstNode {
    if (this.#tokens.length > 0) throw new Error("it takes no arguments.");
    const { lineno, colno } = this.place;
    return new nodes.Output(lineno, colno, [new nodes.TemplateData(lineno, colno, html)]);
  }

  #formatted(formatter: TagFormatter): AstNode {
    const parsed = formatter.parse([this.#tag, ...wordsOf(this.#tokens)]);
    if (typeof parsed?.name !== "string" || !Array.isArray(parsed.tokens)) {
      throw new TypeError("the formatter's parse() must return { name, tokens }: a string and an array of strings.");
    }
    const tokens = tokensOf(parsed.tokens.join(" "), this.place.lineno);
    return this.#component(parsed.name, tokens, formatter.endTag(parsed.name));
  }

  #componentName(): string {
    const [name] = this.#tokens;
    if (name?.type === "string") return name.value as string;
    throw new Error(
      'the name must come first, in quotes. For a name in a variable, write component "dynamic" is=name.',
    );
  }

  #component(name: string, tokens: Token[], endTag: string): AstNode {
    const given = parseArguments(tokens, { positional: [], flags: ["only"], bareWords: true });
    const body = this.#body(endTag);
    if (!body || isBlank(body)) return this.#node({ tag: "component", name }, given, null);
    return this.#node({ tag: "component", name, hasFills: hasFills(body) }, given, body);
  }

  #slot(): AstNode {
    const given = this.#named(["default", "required", ...(this.grammar.alpine ? ["alpine"] : [])]);
    const { lineno, colno } = this.place;
    if (given.flags.delete("alpine")) {
      if (given.keywords.some(([key]) => key === "alpine")) throw new Error('"alpine" is given twice. Remove one.');
      given.keywords.push(["alpine", new nodes.Literal(lineno, colno, true)]);
    }

    // An earlier slot's flags hold for this one even where the earlier one is not reached.
    const name = given.keywords.find(([key]) => key === "name")?.[1];
    if (name?.typename === "Literal") {
      const earlier = slotFlags.get(this.parser) ?? new Map<unknown, Set<string>>();
      for (const flag of earlier.get(name.value) ?? []) given.flags.add(flag);
      slotFlags.set(this.parser, earlier.set(name.value, given.flags));
    }
    return this.#node({ tag: "slot" }, given, this.#body("endslot"));
  }

  #provide(): AstNode {
    const [key, ...rest] = this.#tokens;
    if (key?.type !== "string" || !IDENTIFIER.test(key.value as string)) {
      const found = key ? `, but is ${wordsOf(this.#tokens)[0]}` : "";
      throw new Error(`the key must come first, and be an identifier in quotes such as "theme"${found}.`);
    }
    const given = parseArguments(rest, { positional: [], flags: [] });
    return this.#node({ tag: "provide", name: key.value as string }, given, this.#body("endprovide"));
  }

  #named(flags: Signature["flags"]): Arguments {
    const given = parseArguments(this.#tokens, { positional: ["name"], flags });
    if (given.keywords.some(([key]) => key === "name")) return given;
    throw new Error(`the name is missing. Write ${this.#tag} "name".`);
  }

  #body(endTag: string): AstNode | null {
    if (this.#closesItself) return null;
    const { parser } = this;
    // Stopping at the end of an enclosing tag too lets the error name this one.
    const body = parser.parseUntilBlocks(headOf(endTag), ...(parser.breakOnBlocks ?? []));
    const found = parser.peekToken() && wordsOf(readTag(parser)).join(" ");
    if (found === endTag) return body;
    const next = found ? `{% ${found} %}` : "the end of the template";
    throw new Error(`it is not closed before ${next}. Add {% ${endTag} %}, or end the tag in "/".`);
  }

  #node(known: Pick<Site, "tag" | "name" | "hasFills">, given: Arguments, body: AstNode | null): AstNode {
    const { lineno, colno } = this.place;
    const site: Site = { ...known, ...this.place, flags: [...given.flags] };
    const keywords = given.keywords.flatMap(([key, value]) => [
      new nodes.Literal(lineno, colno, key),
      wrapLiterals(value),
    ]);
    return new TagNode(lineno, colno, site, new nodes.Array(lineno, colno, keywords), body);
  }
}

function wrapLiterals(node: AstNode): AstNode {
  if (node.typename !== "Array" && node.typename !== "Dict") return node;
  const { lineno, colno } = node;
  node.children = node.children!.map((item) =>
    item.typename === "Pair" ? Object.assign(item, { value: wrapLiterals(item.value as AstNode) }) : wrapLiterals(item),
  );
  const filter = new nodes.Symbol(lineno, colno, LITERAL_FILTER);
  return new nodes.Filter(lineno, colno, filter, new nodes.NodeList(lineno, colno, [node]));
}

/** Comments leave no node. */
function isBlank(node: AstNode): boolean {
  if (node.typename === "TemplateData") return (node.value as string).trim() === "";
  return (node.typename === "NodeList" || node.typename === "Output") && node.children!.every(isBlank);
}

/** The fills within another tag's body are not this one's. */
function hasFills(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(hasFills);
  if (node instanceof TagNode) return (node as TagNode).site.tag === "fill";
  return node instanceof nodes.Node && node.fields.some((field) => hasFills(node[field as keyof AstNode]));
}
