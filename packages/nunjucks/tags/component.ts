import { describe } from "../../input/describe.js";
import { html, type HtmlNode, type Registry, type Self } from "../../server/index.js";
import { variablesAt, type Call } from "../call.js";
import { atTag, inTemplate } from "../errors.js";
import type { Variables } from "../internals.js";
import { keywordsOf } from "../keywords.js";
import { Run } from "../run.js";
import { isNode, textOf, toTemplate } from "../values.js";
import { fillsOf, type Fills, type Inherited } from "./fill.js";

export const DYNAMIC = "dynamic";

/** What a call that is not isolated leaves for the component's template. */
interface Caller extends Inherited {
  variables: Variables;
  run: Run | undefined;
  /** Its name, unless Nunjucks has hidden that by wrapping the component. */
  callee: string;
}

/** By the call's props. */
const callers = new WeakMap<object, Caller>();

/** A schema gives the template other props than the call's, so the fills carry the caller too. They may be copied. */
const CALLER = Symbol("caller");

export function callerOf(props: object, { fills, name }: Self): Caller | undefined {
  const byFills = (fills as { [CALLER]?: Caller })[CALLER];
  return callers.get(props) ?? (byFills?.callee && byFills.callee !== name ? undefined : byFills);
}

type Callee = (props: Variables, fills?: Fills) => HtmlNode;

export function componentTag(call: Call, registry: Registry, inherits: boolean): HtmlNode {
  const { site } = call;
  const props = keywordsOf(call.keywords);
  const component =
    site.name === DYNAMIC && !registry.has(DYNAMIC) ? takeIs(props, registry) : registry.get(site.name!);
  const isolated = !inherits || site.flags.includes("only");
  const caller = isolated
    ? undefined
    : { variables: variablesAt(call), run: Run.around(call.frame), callee: component.name, props: toTemplate(props) };
  const callWith = (fills?: Fills): HtmlNode => {
    if (!caller) return component(props, fills);
    callers.set(props, caller);
    return component(props, Object.assign(fills ?? {}, { [CALLER]: caller }));
  };
  if (!call.body) return callWith();

  const fills = fillsOf(call, caller);
  if (!(fills instanceof Promise)) return callWith(fills);
  return html`${fills.then(callWith, (error) => Promise.reject(inTemplate(site.path, atTag(site, error))))}`;
}

function takeIs(props: Variables, registry: Registry): Callee {
  const is = textOf(props.is);
  delete props.is;
  if (typeof is === "string") return registry.get(is);
  // Nunjucks wraps a function that it finds in an object, so only its result can tell whether it is a component.
  return (...call) => {
    const node = typeof is === "function" ? (is as Callee)(...call) : undefined;
    if (isNode(node)) return node;
    throw new TypeError(`is= must be a component or a registered name, but is ${describe(is)}.`);
  };
}
