import { concatMap, of, type Observable } from "rxjs";
import { renderToString } from "../../component/render-to-string.js";
import { LazyNode } from "../../html/node.js";
import { HTML_TYPE } from "../shared/adapter.js";

/** What Express's response and Fastify's reply have in common. */
interface Response {
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

/**
 * Lets a NestJS controller return a node, which Nest would send as JSON. It goes beside the middleware of
 * `tagalong/node`, which serves the assets and tracks the HTML.
 *
 * @example
 * app.use(middleware()).useGlobalInterceptors(htmlInterceptor);
 */
export const htmlInterceptor = {
  intercept(
    context: { getType(): string; switchToHttp(): { getResponse(): unknown } },
    next: { handle(): Observable<unknown> },
  ): Observable<unknown> {
    if (context.getType() !== "http") return next.handle();
    const render = async (node: LazyNode): Promise<string> => {
      const html = await renderToString(node);
      const response = context.switchToHttp().getResponse() as Response;
      if (!response.getHeader("content-type")) response.header("content-type", HTML_TYPE);
      return html;
    };
    return next.handle().pipe(concatMap((result) => (result instanceof LazyNode ? render(result) : of(result))));
  },
};
