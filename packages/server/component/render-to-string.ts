import type { Content } from "../html/node.js";
import { willWait, Writer } from "../html/writer.js";
import { Concurrency } from "./concurrency.js";
import { currentScope, runInScope } from "./scope.js";

/**
 * Renders content that may be async, where `String(node)` cannot wait. The HTML keeps its dependencies for whatever
 * tracks it later.
 *
 * @example
 * res.render("page", { orders: await renderToString(Orders({ user })) });
 */
export async function renderToString(content: Content): Promise<string> {
  return renderEventually(content);
}

/** The same, but with no promise unless a component is async. */
export function renderEventually(content: Content): string | Promise<string> {
  const scope = currentScope();
  // A path of its own, since several of these may run at once.
  const path = [...scope.path];
  const writer = new Writer(willWait, true, new Concurrency(path));
  const pending = runInScope({ ...scope, path }, () => writer.write(content));
  return pending ? pending.then(() => writer.release()) : writer.release();
}
