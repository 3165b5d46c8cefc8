// An ordinary extension gets a tag's body as a closure over the template's live variables, and hides the blocks in it.
// A fill renders later, so here a body compiles as a block does: to a function that is handed its variables.
import type { Place } from "./errors.js";
import { nunjucks, type AstNode, type Compiler, type Frame, type Variables } from "./internals.js";

export const EXTENSION = "tagalong";

/** What is known of a tag once it is parsed. The compiled template holds it as JSON. */
export interface Site extends Place {
  tag: "component" | "fill" | "slot" | "provide" | "html_attrs";
  /** A component's name, or a provided key. */
  name?: string;
  flags: string[];
  /** Whether a component's body has fill tags of its own. */
  hasFills?: boolean;
  path?: string | undefined;
  /** Whether its output becomes a value, as in a macro or a `set` block, which the template may go on to read. */
  isCaptured?: boolean;
}

export interface TagNode extends AstNode {
  site: Site;
  /** The keys and values of its keywords, in turn. */
  value: AstNode;
  body: AstNode | null;
}

// As a kind of `set`, it has the async filters in its `value` awaited ahead of it.
export const TagNode = nunjucks.nodes.Set.extend("TagalongTag", { fields: ["site", "value", "body"] });

type Method = (this: Compiler, node: never, frame: Frame) => void;

const capturing = new WeakSet<Compiler>();

/** Adds a kind of node to Nunjucks. A template without our tags compiles to the same code as before. */
export function extendCompiler(): void {
  const methods = nunjucks.compiler.Compiler.prototype as Record<string, Method>;
  if (methods.compileTagalongTag === compileTag) return;
  methods.compileTagalongTag = compileTag;
  Object.assign(nunjucks.nodes, { TagalongTag: TagNode });
  for (const name of ["compileCapture", "compileCaller"]) {
    const original = methods[name]!;
    methods[name] = function (node, frame) {
      whileCapturing(this, true, () => original.call(this, node, frame));
    };
  }
}

function whileCapturing(compiler: Compiler, isCapturing: boolean, compile: () => void): void {
  const was = capturing.has(compiler);
  capturing[isCapturing ? "add" : "delete"](compiler);
  compile();
  capturing[was ? "add" : "delete"](compiler);
}

function compileTag(this: Compiler, node: TagNode, frame: Frame): void {
  const site: Site = { ...node.site, path: this.templateName, isCaptured: capturing.has(this) };
  this._emit(`${this.buffer} += env.getExtension("${EXTENSION}").render({ site: ${JSON.stringify(site)}, `);
  this._emit(`context: context, frame: frame, locals: ${localsOf(frame)}, keywords: `);
  this.compile(node.value, frame);
  this._emit(", body: ");
  if (node.body) compileBody(this, node, node.body);
  else this._emit("undefined");
  this._emit("});\n");
}

function compileBody(compiler: Compiler, node: TagNode, body: AstNode): void {
  const { buffer, _scopeClosers } = compiler;
  compiler._emitFuncBegin(node, "");
  whileCapturing(compiler, false, () => compiler.compile(body, new nunjucks.runtime.Frame()));
  compiler._emitFuncEnd();
  Object.assign(compiler, { buffer, _scopeClosers });
}

/** Nunjucks keeps some variables, such as those of `for a, b in pairs`, only in JavaScript ones. */
function localsOf(innermost: Frame): string {
  let locals: Variables = {};
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent)
    locals = { ...frame.variables, ...locals };
  // One that was made within an `if` may be out of scope by now.
  const members = Object.entries(locals as Record<string, string>).map(
    ([name, id]) => `${JSON.stringify(name)}: typeof ${id} === "undefined" ? undefined : ${id}`,
  );
  return members.length > 0 ? `{ ${members.join(", ")} }` : "undefined";
}
