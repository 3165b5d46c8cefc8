import { provide, type HtmlNode } from "../../server/index.js";
import { renderBody, variablesAt, type Call } from "../call.js";
import { keywordsOf } from "../keywords.js";

export function provideTag(call: Call): HtmlNode {
  const variables = variablesAt(call);
  return provide(call.site.name!, keywordsOf(call.keywords), () => renderBody(call, variables));
}
