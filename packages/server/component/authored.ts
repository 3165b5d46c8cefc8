import { LazyNode, type Content } from "../html/node.js";
import { WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";
import { RootMarks } from "./roots.js";
import { currentScope, runInScope, type Scope } from "./scope.js";
import type { AnyFills, Fill } from "./slot.js";

/** The scoped component that wrote the call now rendering, or "" if none did. */
export function authorOfCall(scope: Scope): string {
  const { path, fill } = scope;
  for (let index = path.length - 2; index >= (fill?.depth ?? 0); index--) {
    if (path[index]!.isScopedIn(scope)) return path[index]!.checked.name;
  }
  return fill?.author ?? "";
}

/** The fills that the scoped component `receiver` was given, each tied to its author wherever it is passed on to. */
export function authoredFills(fills: AnyFills, author: string, receiver: string): AnyFills {
  const tie = (fill: Fill<unknown>): Fill<unknown> => {
    if (typeof fill !== "function") return typeof fill === "object" && fill ? new Authored(author, () => fill) : fill;
    return (slot) =>
      new Authored(author, () => fill({ ...slot, fallback: new Authored(receiver, () => slot.fallback) }));
  };
  return { ...fills, ...Object.fromEntries(Object.entries(fills).map(([name, fill]) => [name, tie(fill)])) };
}

/** Content that renders within another component than the one that wrote it. */
class Authored extends LazyNode {
  constructor(
    private readonly author: string,
    private readonly content: () => Content,
  ) {
    super();
  }

  [WRITE](writer: Writer, outer: Roots | undefined): Pending {
    const { author } = this;
    const scope = currentScope();
    const roots = writer.marksRoots ? RootMarks.at({ name: author, isFill: true }, outer) : outer;
    return runInScope({ ...scope, fill: { author, depth: scope.path.length } }, () =>
      writer.write(this.content(), roots),
    );
  }
}
