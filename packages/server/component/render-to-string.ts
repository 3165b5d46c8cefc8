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
  const scope = currentScope();
  // A path of its own, since several of these may run at once.
  const path = [...scope.path];
  const writer = new Writer(willWait, true, new Concurrency(path));
  await runInScope({ ...scope, path }, () => writer.write(content));
  return writer.release();
}
