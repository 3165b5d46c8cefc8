// Nunjucks marks trusted HTML as a SafeString, and the server as a node. Each must be known to the other.
import { raw, type HtmlNode } from "../server/index.js";
import { nunjucks, type Variables } from "./internals.js";
import { hasMarker, Markers } from "./markers.js";
import { Run } from "./run.js";

const { runtime } = nunjucks;

/** For a value that was made for the server, the one that a template should see. */
const origins = new WeakMap<object, unknown>();

export function isNode(value: unknown): value is HtmlNode {
  if (typeof value !== "object" || value === null) return false;
  const { isEscaped, toHTML } = value as { isEscaped?: unknown; toHTML?: unknown };
  return isEscaped === true && typeof toHTML === "function";
}

/** A tag's argument, as the server should see it. */
export function fromTemplate(value: unknown): unknown {
  if (typeof value === "string") return finished(value);
  if (!(value instanceof runtime.SafeString)) return value;
  const html = finished(value.val);
  const node = raw(html);
  origins.set(node, new runtime.SafeString(html));
  return node;
}

/** The name, which no template can write, of `fromLiteral` as a filter. */
export const LITERAL_FILTER = "tagalong literal";

/** Does the same for the items of a `[…]` or a `{…}` that is written in a tag. Other data is passed on unread. */
export function fromLiteral(literal: Variables): Variables {
  for (const key of Object.keys(literal)) literal[key] = fromTemplate(literal[key]);
  noteOrigin(literal);
  return literal;
}

export function noteOrigin(values: Variables): void {
  const origin = toTemplate(values);
  if (origin !== values) origins.set(values, origin);
}

function finished(text: string): string {
  return hasMarker(text) ? renderNow(new Markers(Run.active?.markers).resolve(text)) : text;
}

/** A name may have come from a macro or a filter as a SafeString. */
export function textOf(value: unknown): unknown {
  const origin = origins.get(value as object);
  return origin instanceof runtime.SafeString ? origin.val : value;
}

/** Makes strings again of the values that were SafeStrings, so that filters work on them. Copies only if it must. */
export function toTemplate(values: Variables): Variables {
  let result = values;
  for (const name in values) {
    const value = values[name];
    const origin = typeof value === "object" && origins.get(value as object);
    if (!origin) continue;
    if (result === values) result = Object.assign(Array.isArray(values) ? [] : {}, values);
    result[name] = origin;
  }
  return result;
}

/** For where a template needs the HTML itself, and so cannot wait. */
export function renderNow(node: HtmlNode): string {
  try {
    return node.toString();
  } catch (cause) {
    const refusal = refusalToWait(cause);
    if (!refusal) throw cause;
    // What stands around the server's advice names the component.
    throw new Error((cause as Error).message.replace(refusal.message, CANNOT_WAIT), { cause });
  }
}

const CANNOT_WAIT =
  "the content is async, but Nunjucks cannot wait for it here. Use a tag outside any macro, call, set or filter " +
  "block, and render the page with res.render() or env.render(name, context, callback). " +
  "Or pass in the result of `await renderToString(node)`.";

function refusalToWait(error: unknown): Error | undefined {
  if (!(error instanceof Error)) return undefined;
  return error.name === "AsyncContentError" ? error : refusalToWait(error.cause);
}

let printsNodes = false;

/** Keeps `{{ node }}` from being escaped. Nunjucks has one runtime for all its environments. */
export function printNodesAsHtml(): void {
  if (printsNodes) return;
  printsNodes = true;
  const print = runtime.suppressValue;
  runtime.suppressValue = (value, autoescape) => (isNode(value) ? renderNow(value) : print(value, autoescape));
}
