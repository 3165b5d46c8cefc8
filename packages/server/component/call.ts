import { describe } from "../../input/describe.js";
import { LazyNode } from "../html/node.js";
import { isPromise, WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";
import { authoredFills, authorOfCall } from "./authored.js";
import { isScoped, type CheckedDefinition } from "./checked-definition.js";
import { RenderError } from "./errors.js";
import { validate } from "./props.js";
import type { RegistryInterface } from "./registry-interface.js";
import { RenderSelf } from "./render-self.js";
import { Render } from "./render.js";
import { currentScope, type Ancestor, type Scope } from "./scope.js";
import type { Self } from "./self.js";
import { checkFills, type AnyFills } from "./slot.js";

const NO_FILLS: AnyFills = Object.freeze({});

/** A call of a component. It runs nothing until it is written, and runs afresh each time. */
export class ComponentNode extends LazyNode implements Ancestor {
  constructor(
    readonly checked: CheckedDefinition,
    readonly home: RegistryInterface,
    private readonly props: object = {},
    private readonly fills: AnyFills = NO_FILLS,
  ) {
    super();
    if (typeof props !== "object" || props === null || props instanceof LazyNode || props instanceof Promise) {
      throw notProps(checked.name, props);
    }
    if (fills !== NO_FILLS) checkFills(checked.name, fills);
  }

  [WRITE](writer: Writer, outer: Roots | undefined): Pending {
    const scope = currentScope();
    const depth = scope.path.push(this);
    let pending: Pending;
    try {
      pending = this.render(writer, outer, scope);
    } catch (error) {
      throw failure(error, scope.path, depth);
    }
    if (pending) return leaveLater(pending, scope.path, depth);
    scope.path.pop();
    return undefined;
  }

  isScopedIn(scope: Scope): boolean {
    return isScoped(this.checked, this.registryIn(scope).settings);
  }

  private render(writer: Writer, outer: Roots | undefined, scope: Scope): Pending {
    const registry = this.registryIn(scope);
    const { limits } = registry.settings;
    if (scope.path.length > limits.nesting) {
      throw new RangeError(
        `components nest deeper than the limit of ${limits.nesting}. Check for one that renders itself without end, ` +
          `or raise limits.nesting on the registry.`,
      );
    }
    const schema = this.checked.definition.props;
    if (!schema) return this.renderWith(this.props, registry, writer, outer, scope);
    const props = validate(schema, this.props);
    if (!isPromise(props)) return this.renderWith(props, registry, writer, outer, scope);
    return writer
      .wait(props as Promise<object>)
      .then((valid) => this.renderWith(valid, registry, writer, outer, scope));
  }

  private renderWith(
    props: object,
    registry: RegistryInterface,
    writer: Writer,
    outer: Roots | undefined,
    scope: Scope,
  ): Pending {
    const { checked } = this;
    const { logger, highlight } = registry.settings;
    const fills =
      this.fills !== NO_FILLS && isScoped(checked, registry.settings)
        ? authoredFills(this.fills, authorOfCall(scope), checked.name)
        : this.fills;
    const self = new RenderSelf(props, fills, checked, registry, scope);
    logger.debug?.(`Rendering "${checked.name}" as ${self.id}`);

    const render = new Render(checked, registry, scope, self as unknown as Self<object, object, object>, writer, outer);
    return highlight ? render.writeHighlighted() : render.write();
  }

  /** A component that is also registered in the render's registry follows that one's settings. */
  private registryIn(scope: Scope): RegistryInterface {
    const { checked } = this;
    const { registry } = scope;
    if (!registry || registry === this.home) return this.home;
    const found = registry.find(checked.name);
    if (found === checked || (found && registry.settings.dev)) return registry;
    if (!scope.tracking.values || !checked.marksRoots) return this.home;
    throw new Error(
      "it belongs to another registry than the one that tracks this render, so its assets would not load. " +
        "Pass its { registry } as an option, or add it to this one with registry.register().",
    );
  }
}

function notProps(name: string, props: unknown): TypeError {
  const got = props instanceof LazyNode ? "HTML" : describe(props);
  const fix = props instanceof Promise ? "Await it first." : "Content goes in a fill: ({}, { default: … }).";
  return new TypeError(`Component "${name}": props are an object, but got ${got}. ${fix}`);
}

function leaveLater(pending: Promise<void>, path: Ancestor[], depth: number): Promise<void> {
  return pending.then(
    () => void (path.length = depth - 1),
    (error: unknown) => Promise.reject(failure(error, path, depth)),
  );
}

/** The innermost component names the path. All leave it on the way out. */
function failure(error: unknown, path: Ancestor[], depth: number): RenderError {
  const names = path.slice(0, depth).map(({ checked }) => checked.name);
  const named = error instanceof RenderError ? error : new RenderError(names, error);
  path.length = depth - 1;
  return named;
}
