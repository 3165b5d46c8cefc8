import type { Context } from "hono";
import { renderToString } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import type { RequestAdapter } from "../shared/adapter.js";

/**
 * Lets `c.html` take a node, and gives a way to ask what text it made a response of. To read that from the response's
 * stream would cost more than rendering and tracking together.
 */
export function extendHtml(c: Context, adapter: RequestAdapter): (response: Response) => string | undefined {
  const original = c.html as (content: unknown, ...rest: unknown[]) => unknown;
  let last: { response: unknown; text: string } | undefined;

  const html = (given: unknown, ...rest: unknown[]): unknown => {
    // Hono would call toString(), which cannot wait for an async component.
    const content = given instanceof LazyNode ? adapter.run(() => renderToString(given)) : given;
    if (content instanceof Promise) return content.then((ready) => html(ready, ...rest));
    const response = original(content, ...rest);
    if (typeof content === "string") last = { response, text: content };
    return response;
  };
  c.html = html as Context["html"];
  return (response) => (last?.response === response ? last.text : undefined);
}
