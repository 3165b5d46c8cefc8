import { describe } from "../../input/describe.js";
import { LazyNode, type Content } from "../html/node.js";
import { raw } from "../html/raw.js";
import { after, isPromise, willWait, WRITE, Writer, type Pending, type Roots } from "../html/writer.js";
import type { Blueprint } from "./blueprint.js";
import { RenderError } from "./errors.js";
import { writeHighlighted } from "./highlight.js";
import type { Host } from "./host.js";
import { RenderSelf } from "./render-self.js";
import { RootMarks, type CssVariables } from "./roots.js";
import { currentScope, runInScope, type Scope } from "./scope.js";
import type { Self } from "./self.js";
import { checkFills, type AnyFills } from "./slot.js";
import { cssVariablesOf, jsVariablesOf } from "./variables.js";

const NO_FILLS: AnyFills = Object.freeze({});

/** A call of a component. It runs nothing until it is written, and runs afresh each time. */
export class ComponentNode extends LazyNode {
  constructor(
    private readonly blueprint: Blueprint,
    /** The registry that defined it. */
    private readonly home: Host,
    private readonly props: object = {},
    private readonly fills: AnyFills = NO_FILLS,
  ) {
    super();
    if (typeof props !== "object" || props === null || props instanceof LazyNode || props instanceof Promise) {
      throw notProps(blueprint.name, props);
    }
    if (fills !== NO_FILLS) checkFills(blueprint.name, fills);
  }

  [WRITE](writer: Writer, outer: Roots | undefined): Pending {
    const scope = currentScope();
    const depth = scope.path.push(this.blueprint.name);
    let pending: Pending;
    try {
      pending = this.render(writer, outer as RootMarks | undefined, scope);
    } catch (error) {
      throw failure(error, scope.path, depth);
    }
    if (pending) return leaveLater(pending, scope.path, depth);
    scope.path.pop();
    return undefined;
  }

  private render(writer: Writer, outer: RootMarks | undefined, scope: Scope): Pending {
    const { blueprint } = this;
    const host = scope.host && scope.host !== this.home ? this.hostIn(scope, scope.host) : this.home;
    const { limits, logger, highlight } = host.settings;
    if (scope.path.length > limits.nesting) {
      throw new RangeError(
        `components nest deeper than the limit of ${limits.nesting}. Check for one that renders itself without end, ` +
          `or raise limits.nesting on the registry.`,
      );
    }
    const self = new RenderSelf(this.props, this.fills, blueprint, host, scope);
    logger.debug?.(`Rendering "${blueprint.name}" as ${self.id}`);

    const render = new Render(blueprint, host, scope, self as unknown as Self<object, object, object>, writer, outer);
    return highlight ? render.writeHighlighted() : render.write();
  }

  /** A component that is also registered in the render's registry follows that one's settings. */
  private hostIn(scope: Scope, host: Host): Host {
    const { blueprint } = this;
    const found = host.find(blueprint.name);
    if (found === blueprint || (found && host.settings.dev)) return host;
    if (!scope.tracking.values || !blueprint.marksRoots) return this.home;
    throw new Error(
      "it belongs to another registry than the one that tracks this render, so its assets would not load. " +
        "Pass its { registry } as an option, or add it to this one with registry.register().",
    );
  }
}

/** The steps of one render: the hook before, the template, and the hook after. */
class Render {
  constructor(
    private readonly blueprint: Blueprint,
    private readonly host: Host,
    private readonly scope: Scope,
    private readonly self: Self<object, object, object>,
    private readonly writer: Writer,
    private readonly outer: RootMarks | undefined,
  ) {}

  writeHighlighted(): Pending {
    return writeHighlighted(this.writer, "component", this.blueprint.name, () => this.write());
  }

  write(): Pending {
    const before = this.blueprint.definition.onRenderBefore?.(this.self.props, this.self);
    return isPromise(before) ? this.writeAfter(before) : this.writeBody();
  }

  private writeAfter(before: PromiseLike<unknown>): Pending {
    return this.writer.wait(before).then(() => this.writeBody());
  }

  private writeBody(): Pending {
    return this.blueprint.definition.onRenderAfter ? this.writeThroughHook() : this.writeMarked(this.template());
  }

  private template(): Content {
    const { name, definition } = this.blueprint;
    const content = definition.template?.(this.self.props, this.self);
    if (typeof content === "string" && /^\s*<[a-z!].*>\s*$/is.test(content)) {
      this.host.warnOnce(
        `Component "${name}": its template returned a plain string that looks like HTML, and it will show as text. ` +
          "Write html`…`, or wrap another engine's output in raw().",
      );
    }
    return content;
  }

  /** The hook sees the HTML without this component's marks, which go on whatever it settles on. */
  private writeThroughHook(): Pending {
    const { writer, self, scope } = this;
    const depth = scope.path.length;
    const captured = new Writer(writer.wait, writer.marksRoots);

    const settle = (html: string, failed?: { error: unknown }): Pending => {
      scope.path.length = depth;
      const error = failed?.error instanceof RenderError ? failed.error.cause : failed?.error;
      const write = (replacement: Content | void): Pending => {
        if (replacement === undefined && failed) throw failed.error;
        return this.writeMarked(replacement === undefined ? raw(html) : replacement);
      };
      const result = this.blueprint.definition.onRenderAfter!(self.props, self, { html, error });
      return isPromise(result) ? writer.wait<Content | void>(result).then(write) : write(result);
    };

    let pending: Pending;
    try {
      pending = captured.write(this.template());
    } catch (error) {
      return settle("", { error });
    }
    if (!pending) return settle(captured.html);
    return pending.then(
      () => settle(captured.html),
      (error: unknown) => settle("", { error }),
    );
  }

  private writeMarked(content: Content): Pending {
    const { writer } = this;
    if (!this.blueprint.marksRoots || !writer.marksRoots) return writer.write(content, this.outer);
    const marks = this.marks();
    if (!this.scope.host) this.host.noteUntracked(this.blueprint.name);
    writer.used?.add(this.blueprint.name);
    const pending = writer.write(content, marks);
    return pending || !marks.hasRoot ? this.ensureRoot(pending, marks) : undefined;
  }

  private ensureRoot(pending: Pending, marks: RootMarks): Pending {
    return after(pending, () => {
      if (!marks.hasRoot) this.writer.html += `<template${marks.attributes()}></template>`;
    });
  }

  private marks(): RootMarks {
    const { name, hasInstances, definition } = this.blueprint;
    const css = definition.cssData && this.cssVariables();
    if (!hasInstances) return new RootMarks(this.outer, name, "", css);

    const { id, props } = this.self;
    const json = definition.jsData && jsVariablesOf(definition.jsData(props), this.host.settings.limits.variables);
    if (json === undefined) return new RootMarks(this.outer, `${name}:${id}`, "", css);
    if (!this.isCached()) return new RootMarks(this.outer, `${name}:${id}`, `"${id}":${json}`, css);
    return new RootMarks(this.outer, `${name}:${id}:${this.keep("js", `${name}:${json}`)}`, "", css);
  }

  private cssVariables(): CssVariables | undefined {
    const { limits, styleAttribute } = this.host.settings;
    const properties = cssVariablesOf(this.blueprint.definition.cssData!(this.self.props), limits.variables);
    const keep = this.isCached() ? () => this.keep("css", JSON.stringify(properties)) : undefined;
    return properties && { properties, styleAttribute, keep };
  }

  private isCached(): boolean {
    return (this.blueprint.definition.variables ?? this.host.settings.variables) === "cached";
  }

  private keep(type: "js" | "css", value: string): string {
    // The hashes will be read from the HTML, where they may also have to be replaced.
    this.writer.used = undefined;
    return this.host.keep(type, value, this.scope.tracking.values);
  }
}

function notProps(name: string, props: unknown): TypeError {
  const got = props instanceof LazyNode ? "HTML" : describe(props);
  const fix = props instanceof Promise ? "Await it first." : "Content goes in a fill: ({}, { default: … }).";
  return new TypeError(`Component "${name}": props are an object, but got ${got}. ${fix}`);
}

function leaveLater(pending: Promise<void>, path: string[], depth: number): Promise<void> {
  return pending.then(
    () => void (path.length = depth - 1),
    (error: unknown) => Promise.reject(failure(error, path, depth)),
  );
}

/** The innermost component names the path. All leave it on the way out. */
function failure(error: unknown, path: string[], depth: number): RenderError {
  const named = error instanceof RenderError ? error : new RenderError(path.slice(0, depth), error);
  path.length = depth - 1;
  return named;
}

/**
 * Renders content that may be async, where `String(node)` cannot wait. The HTML keeps its dependencies for whatever
 * tracks it later.
 *
 * @example
 * res.render("page", { orders: await renderToString(Orders({ user })) });
 */
export async function renderToString(content: Content): Promise<string> {
  const scope = currentScope();
  const writer = new Writer(willWait);
  // A path of its own, since several of these may run at once.
  await runInScope({ ...scope, path: [...scope.path] }, () => writer.write(content));
  return writer.release();
}
