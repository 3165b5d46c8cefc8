import type { Content } from "../html/node.js";
import { raw } from "../html/raw.js";
import { after, isPromise, Writer, type Pending, type Roots } from "../html/writer.js";
import type { Boundary } from "./boundaries.js";
import { isScoped, type CheckedDefinition } from "./checked-definition.js";
import { RenderError } from "./errors.js";
import { writeHighlighted } from "./highlight.js";
import type { RegistryInterface } from "./registry-interface.js";
import { RootMarks, type CssVariables } from "./roots.js";
import type { Scope } from "./scope.js";
import type { Self } from "./self.js";
import { plainStringWarning } from "./mistakes.js";
import { cssVariablesOf, jsVariablesOf } from "./variables.js";

/** The steps of one render: the hook before, the template, and the hook after. */
export class Render {
  constructor(
    private readonly checked: CheckedDefinition,
    private readonly registry: RegistryInterface,
    private readonly scope: Scope,
    private readonly self: Self<object, object, object>,
    private readonly writer: Writer,
    private readonly outer: Roots | undefined,
  ) {}

  writeHighlighted(): Pending {
    return writeHighlighted(this.writer, "component", this.checked.name, () => this.write());
  }

  write(): Pending {
    const before = this.checked.definition.onRenderBefore?.(this.self.props, this.self);
    return isPromise(before) ? this.writeAfter(before) : this.writeBody();
  }

  private writeAfter(before: PromiseLike<unknown>): Pending {
    return this.writer.wait(before).then(() => this.writeBody());
  }

  private writeBody(): Pending {
    return this.checked.definition.onRenderAfter ? this.writeThroughHook() : this.writeMarked(this.template());
  }

  private template(): Content {
    const { name, definition } = this.checked;
    const content = definition.template?.(this.self.props, this.self);
    if (typeof content === "string" && /^\s*<[a-z!].*>\s*$/is.test(content)) {
      this.registry.warnOnce(plainStringWarning(name, "its template returned"));
    }
    return content;
  }

  /** The hook sees the HTML without this component's marks, which go on whatever it settles on. */
  private writeThroughHook(): Pending {
    const { writer, self, scope } = this;
    const depth = scope.path.length;
    const captured = new Writer(writer.wait, writer.marksRoots, writer.lookahead);

    const settle = (html: string, failed?: { error: unknown }): Pending => {
      scope.path.length = depth;
      const error = failed?.error instanceof RenderError ? failed.error.cause : failed?.error;
      const write = (replacement: Content | void): Pending => {
        if (failed && (replacement === undefined || writer.lookahead?.isStopped())) throw failed.error;
        return this.writeMarked(replacement === undefined ? raw(html) : replacement);
      };
      const result = this.checked.definition.onRenderAfter!(self.props, self, { html, error });
      return isPromise(result) ? writer.wait<Content | void>(result).then(write) : write(result);
    };

    let pending: Pending;
    try {
      pending = captured.write(this.template());
    } catch (error) {
      return settle("", { error });
    }
    if (!pending) return settle(captured.take().toString());
    return pending.then(
      () => settle(captured.take().toString()),
      (error: unknown) => settle("", { error }),
    );
  }

  private writeMarked(content: Content): Pending {
    const { writer } = this;
    if (!writer.marksRoots) return writer.write(content, this.outer);
    const boundary = isScoped(this.checked, this.registry.settings)
      ? { name: this.checked.name, isFill: false }
      : undefined;
    if (!this.checked.marksRoots)
      return writer.write(content, boundary ? RootMarks.at(boundary, this.outer) : this.outer);
    const marks = this.marks(boundary);
    if (!this.scope.registry) this.registry.noteUntracked(this.checked.name);
    writer.used?.add(this.checked.name);
    const pending = writer.write(content, marks);
    return pending || !marks.hasRoot ? this.ensureRoot(pending, marks) : undefined;
  }

  private ensureRoot(pending: Pending, marks: RootMarks): Pending {
    return after(pending, () => {
      if (!marks.hasRoot) this.writer.html += `<template${marks.attributes()}></template>`;
    });
  }

  private marks(boundary: Boundary | undefined): RootMarks {
    const { name, hasInstances, definition } = this.checked;
    const css = definition.cssData && this.cssVariables();
    if (!hasInstances) return new RootMarks(this.outer, name, "", css, boundary);

    const { id, props } = this.self;
    const json = definition.jsData && jsVariablesOf(definition.jsData(props), this.registry.settings.limits.variables);
    if (json === undefined) return new RootMarks(this.outer, `${name}:${id}`, "", css, boundary);
    if (!this.isCached()) return new RootMarks(this.outer, `${name}:${id}`, `"${id}":${json}`, css, boundary);
    return new RootMarks(this.outer, `${name}:${id}:${this.keep("js", `${name}:${json}`)}`, "", css, boundary);
  }

  private cssVariables(): CssVariables | undefined {
    const { limits, styleAttribute } = this.registry.settings;
    const properties = cssVariablesOf(this.checked.definition.cssData!(this.self.props), limits.variables);
    const keep = this.isCached() ? () => this.keep("css", JSON.stringify(properties)) : undefined;
    // A root may get its marks after this writer's HTML has been passed on.
    if (properties && keep) this.writer.used = undefined;
    return properties && { properties, styleAttribute, keep };
  }

  private isCached(): boolean {
    return (this.checked.definition.variables ?? this.registry.settings.variables) === "cached";
  }

  private keep(type: "js" | "css", value: string): string {
    // The hashes will be read from the HTML, where they may also have to be replaced.
    this.writer.used = undefined;
    return this.registry.keep(type, value, this.scope.tracking.values);
  }
}
