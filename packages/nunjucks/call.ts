import type { HtmlNode } from "../server/index.js";
import type { Site } from "./compile.js";
import type { Context, Frame, RenderFunction, Variables } from "./internals.js";
import { contextOf, Run, type Later } from "./run.js";

/** A tag that a template has reached, as the compiled code describes it. */
export interface Call {
  site: Site;
  context: Context;
  frame: Frame;
  locals: Variables | undefined;
  /** Keys and values in turn. The key of a spread is `null`. */
  keywords: unknown[];
  body: RenderFunction | undefined;
}

/**
 * A copy of the variables that a tag sees, since loops and `set` go on changing them before its body renders.
 * `overrides` come after the context's variables, and before those that the current run has made.
 */
export function variablesAt({ context, frame, locals }: Call, overrides?: Variables): Variables {
  // Adding to an object that a spread has made is several times slower.
  const variables: Variables = Object.assign({}, context.ctx, overrides);
  copyFrame(frame, variables);
  return locals ? Object.assign(variables, locals) : variables;
}

function copyFrame({ parent, variables }: Frame, copy: Variables): void {
  if (parent) copyFrame(parent, copy);
  for (const name in variables) {
    const value = variables[name];
    if (value !== undefined) copy[name] = name === "loop" && parent ? copyLoop(value) : value;
  }
}

/** Nunjucks updates one `loop` object in place. */
function copyLoop(loop: unknown): unknown {
  return typeof loop === "object" && loop && "index0" in loop ? { ...loop } : loop;
}

/** The blocks stay those of the template that wrote the body. */
export function bodyContext({ context }: Call, variables: Variables): Context {
  return contextOf(context.env, variables, context.blocks);
}

export function renderBody(call: Call, variables: Variables): Later<HtmlNode> | "" {
  if (!call.body) return "";
  return new Run(Run.around(call.frame)).render(call.body, bodyContext(call, variables), call.site.path);
}
