import { AsyncResource } from "node:async_hooks";
import type { Environment } from "nunjucks";
import type { HtmlNode } from "../server/index.js";
import { inTemplate } from "./errors.js";
import {
  nunjucks,
  type Callback,
  type Context,
  type Frame,
  type RenderFunction,
  type Template,
  type Variables,
} from "./internals.js";
import { Markers } from "./markers.js";

export type Later<T> = T | Promise<T>;

const NOTHING = Object.create(null) as object;

/** The outermost frame of one run of a template or of a tag's body. Blocks and includes build on it; macros do not. */
export class Run implements Frame {
  /** The run whose code is executing now. */
  static active: Run | undefined;

  // As in a Frame, but for `variables`: V8 makes a slow dictionary of what has no prototype at all.
  readonly variables = Object.create(NOTHING) as Variables;
  readonly parent = undefined;
  topLevel = false;
  readonly markers: Markers;
  #finish: Callback<string> | undefined;

  constructor(outer: Run | undefined) {
    this.markers = new Markers((outer ?? Run.active)?.markers);
  }

  static around(innermost: Frame): Run | undefined {
    let frame = innermost;
    while (frame.parent) frame = frame.parent;
    return frame instanceof Run ? frame : undefined;
  }

  /** The output, markers and all. It is a promise only if an async filter or loader is used. */
  execute(render: RenderFunction, context: Context, path: string | undefined): Later<string> {
    let outcome: { error: unknown; output: string } | undefined;
    let wake: (() => void) | undefined;
    const finish: Callback<string> = (error, output = "") => {
      // After an error Nunjucks may call back again.
      outcome ??= { error, output };
      wake?.();
    };
    this.#finish = finish;
    this.#whileActive(() => render(context.env, context, this, nunjucks.runtime, finish));
    const result = (): string => {
      if (outcome!.error) throw inTemplate(path, outcome!.error);
      return outcome!.output;
    };
    return outcome ? result() : new Promise<void>((resolve) => (wake = resolve)).then(result);
  }

  /**
   * Nunjucks runs the rest of a template in the callback of an async filter or loader. Whoever calls that may be serving
   * another request, and does not expect it to throw, so the rest is brought back into this run.
   */
  resuming<Result>(rest: Callback<Result>): Callback<Result> {
    return AsyncResource.bind((error: Error | null, result?: Result) => {
      try {
        this.#whileActive(() => rest(error, result));
      } catch (fault) {
        this.#finish!(fault as Error);
      }
    });
  }

  #whileActive(step: () => void): void {
    const outer = Run.active;
    Run.active = this;
    try {
      step();
    } finally {
      Run.active = outer;
    }
  }

  render(render: RenderFunction, context: Context, path: string | undefined): Later<HtmlNode> {
    const output = this.execute(render, context, path);
    if (typeof output === "string") return this.#resolve(output, path);
    return output.then((text) => this.#resolve(text, path));
  }

  #resolve(output: string, path: string | undefined): HtmlNode {
    try {
      return this.markers.resolve(output);
    } catch (error) {
      throw inTemplate(path, error);
    }
  }
}

Object.setPrototypeOf(Run.prototype, nunjucks.runtime.Frame.prototype as Frame);

/** Runs a whole template, which may change `variables`. The components and slots in the result render later. */
export function runTemplate(env: Environment, template: Template, variables: Variables, outer?: Run): Later<HtmlNode> {
  const blocks: Context["blocks"] = {};
  for (const name in template.blocks) blocks[name] = [template.blocks[name]!];
  const run = new Run(outer);
  run.topLevel = true;
  return run.render(template.rootRenderFunc, contextOf(env, variables, blocks), template.path);
}

let contextPrototype: object | undefined;

export function contextOf(env: Environment, variables: Variables, blocks: Context["blocks"]): Context {
  const context = Object.create((contextPrototype ??= findContextPrototype(env))) as Context;
  context.env = env;
  context.ctx = variables;
  context.blocks = blocks;
  context.exported = [];
  return context;
}

/** Nunjucks does not export the class, but shows an instance to any template. */
function findContextPrototype(env: Environment): object {
  let found!: Context;
  const root: RenderFunction = (_env, context) => void (found = context);
  new nunjucks.Template({ type: "code", obj: { root } }, env).render();
  return Object.getPrototypeOf(found) as object;
}
