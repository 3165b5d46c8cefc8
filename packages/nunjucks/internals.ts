// The parts of Nunjucks 3.2 that it exports for extensions, but that its published types leave out.
import untyped, { type Environment } from "nunjucks";

export type Variables = Record<string, unknown>;
export type Callback<Result> = (error: Error | null, result?: Result) => void;

/** Lines and columns count from 0. */
export interface Position {
  lineno: number;
  colno: number;
}

export interface LexedToken extends Position {
  type: string;
  value: unknown;
}

export interface Lexer extends Position {
  str: string;
  index: number;
  in_code: boolean;
  nextToken(): LexedToken | null;
}

export interface Parser {
  tokens: Lexer;
  peeked: LexedToken | null;
  breakOnBlocks: string[] | null;
  peekToken(): LexedToken | null;
  nextToken(): LexedToken | null;
  pushToken(token: LexedToken): void;
  advanceAfterBlockEnd(tag: string): void;
  parseExpression(): AstNode;
  parseUntilBlocks(...tags: string[]): AstNode;
}

export interface AstNode extends Position {
  typename: string;
  fields: string[];
  value?: unknown;
  children?: AstNode[];
}

export interface AstClass {
  new (lineno: number, colno: number, ...fields: unknown[]): AstNode;
  extend(typename: string, members: { fields: string[] }): AstClass;
}

export interface Compiler {
  templateName: string | undefined;
  buffer: string | null;
  _scopeClosers: string;
  _emit(code: string): void;
  _emitFuncBegin(position: Position, name: string): void;
  _emitFuncEnd(): void;
  compile(node: AstNode, frame: Frame): void;
  getCode(): string;
}

/** One level of variables. While compiling, their values are the names of JavaScript variables. */
export interface Frame {
  variables: Variables;
  parent: Frame | undefined;
  topLevel: boolean;
}

export interface Context {
  env: Environment;
  ctx: Variables;
  blocks: Record<string, RenderFunction[]>;
  exported: string[];
}

/** What a template, a block or a tag's body compiles to. */
export type RenderFunction = (
  env: Environment,
  context: Context,
  frame: Frame,
  runtime: unknown,
  done: Callback<string>,
) => void;

export interface Template {
  path: string | undefined;
  /** Missing from one that was precompiled. */
  tmplStr: string | undefined;
  blocks: Record<string, RenderFunction>;
  rootRenderFunc: RenderFunction;
  compile(): void;
  render(): string;
}

export interface TemplateError extends Error {
  firstUpdate: boolean;
  /** Puts the path, and the first time the line too, ahead of the message. */
  Update(path: string | undefined): this;
}

export interface SafeString {
  val: string;
}

interface Nunjucks {
  Environment: typeof Environment;
  Template: new (
    source: string | { type: "code"; obj: { root: RenderFunction } },
    env: Environment,
    path?: string,
  ) => Template;
  lexer: { lex(source: string): Lexer };
  parser: { Parser: new (lexer: Pick<Lexer, "nextToken">) => Parser };
  compiler: { Compiler: { new (): Compiler; prototype: Record<string, unknown> } };
  nodes: Record<
    "Node" | "NodeList" | "Array" | "Filter" | "Literal" | "Output" | "Set" | "Symbol" | "TemplateData",
    AstClass
  >;
  lib: { TemplateError: new (cause: unknown, line?: number, column?: number) => TemplateError };
  runtime: {
    Frame: new () => Frame;
    SafeString: new (html: string) => SafeString;
    suppressValue: (value: unknown, autoescape: boolean) => unknown;
  };
}

export const nunjucks = untyped as unknown as Nunjucks;
