import { describe } from "../../input/describe.js";
import { aCount, anObject, anything, checkOptions } from "../../input/options.js";
import { checkedDefinitions, type CheckedDefinition } from "../component/checked-definition.js";
import type { RenderDefinition } from "../component/definition.js";
import { ComponentNode } from "../component/call.js";
import { currentScope, newScope, runInScope } from "../component/scope.js";
import type { AnySlots, Fills, Slots } from "../component/self.js";
import {
  childrenPropWarning,
  honoChildrenWarning,
  looksLikeHtml,
  losesHonoChildren,
  plainStringWarning,
  readsChildrenAsProp,
} from "../component/mistakes.js";
import type { AnyFills } from "../component/slot.js";
import type { Content, HtmlNode } from "../html/node.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { TRACKING_OPTIONS, type TrackingOptions } from "../tracking/options.js";
import { renderTracked } from "../tracking/render.js";
import { dispatch, type Method } from "./views.js";

type NoData = Record<string, never>;
type AnyState = Record<string, unknown>;
/** Props may be left out if none is required. */
type WithProps<Props, Rest extends unknown[]> = NoData extends Props
  ? [props?: Props, ...Rest]
  : [props: Props, ...Rest];

/** What a child with no schema of its own takes: its template's props, unless the parent's schema has to make those. */
type InheritedInput<Input, Output, NewProps> = { props: Input } extends { props: Output } ? NewProps : Input;

/** Answers one HTTP method with a response, or with content to track and send. */
export type View<Props, S extends Slots> = (
  request: Request,
  params: Readonly<Record<string, string>>,
  component: Pick<Component<Props, unknown, S>, "renderToResponse"> &
    ((...call: WithProps<Props, [fills?: Fills<S>]>) => HtmlNode),
) => Response | Content | Promise<Response | Content>;

/**
 * What `defineComponent` takes. Its types are inferred from `props` or `template`'s parameters, and from what `jsData` returns.
 *
 * @example
 * const badge: Definition<{ label: string }> = { name: "badge", template: ({ label }) => html`<b>${label}</b>` };
 */
export interface Definition<
  Props = object,
  Data = NoData,
  S extends Slots = AnySlots,
  State = AnyState,
  Input = Props,
> extends RenderDefinition<Props, Data, S, State, Input> {
  /** What `handle` answers, by HTTP method. */
  views?: Partial<Record<Method, View<NoInfer<Input>, NoInfer<S>>>>;
}

export interface ResponseOptions<S extends Slots> extends TrackingOptions {
  fills?: Fills<S>;
  status?: number;
  headers?: ConstructorParameters<typeof Headers>[0];
}

/**
 * A component. Calling it gives a node, which renders later. `Props` is what a call takes, and `Output` is what its
 * schema makes of that.
 *
 * @example
 * Card({ title: "Orders" }, { default: html`<p>None yet.</p>` });
 */
export interface Component<
  Props = object,
  Data = unknown,
  S extends Slots = AnySlots,
  State = AnyState,
  Output = Props,
> {
  (...call: WithProps<Props, [fills?: Fills<S>]>): HtmlNode;
  readonly name: string;
  /** Defines a component that inherits what `definition` leaves out. Its `media` come after this one's. */
  extend<
    NewProps extends Output = Output,
    NewData = Data,
    NewSlots extends Slots = S,
    NewState = State,
    NewInput = InheritedInput<Props, Output, NewProps>,
  >(
    definition: Definition<NewProps, NewData, NewSlots, NewState, NewInput>,
  ): Component<NewInput, NewData, NewSlots, NewState, NewProps>;
  /** Renders and tracks it, as a web `Response`. */
  renderToResponse(...call: WithProps<Props, [options?: ResponseOptions<S>]>): Promise<Response>;
  /** Answers a web `Request` with one of its `views`. */
  readonly handle: (request: Request, params?: Readonly<Record<string, string>>) => Promise<Response>;
}

const RESPONSE_OPTIONS = { ...TRACKING_OPTIONS, fills: anObject, status: aCount, headers: anything };

export function createComponent(
  checked: CheckedDefinition,
  home: RegistryCore,
  extend: (definition: Definition) => Component,
): Component {
  const { name } = checked;
  const losesChildren = readsChildrenAsProp(checked.definition);
  function call(this: unknown, props?: object, fills?: AnyFills): HtmlNode {
    const node = new ComponentNode(checked, home, props, fills);
    for (const slot in fills) if (looksLikeHtml(fills[slot])) warnOfPlain(`the fill "${slot}" is`);
    if (losesHonoChildren(this, props)) home.warnOnce(honoChildrenWarning(name));
    if (losesChildren && fills?.default !== undefined) home.warnOnce(childrenPropWarning(name));
    return node;
  }

  function warnOfPlain(subject: string): void {
    home.warnOnce(plainStringWarning(name, subject));
  }

  /** The registry of the middleware around it, if this component is in that one too. */
  const core = (): RegistryCore => {
    const { registry } = currentScope();
    return registry?.find(name) === checked ? (registry as RegistryCore) : home;
  };

  async function respond(
    content: () => Content,
    { status, headers, ...options }: ResponseOptions<AnySlots>,
  ): Promise<Response> {
    // In a list, a string is text, as it is in a template.
    const tracked = await renderTracked(core(), () => [content()], options);
    const all = new Headers(headers);
    if (!all.has("content-type")) all.set("content-type", "text/html; charset=utf-8");
    for (const [header, value] of Object.entries(tracked.headers)) all.append(header, value);
    return new Response(tracked.html, { status, headers: all });
  }

  async function renderToResponse(props?: object, options: ResponseOptions<AnySlots> = {}): Promise<Response> {
    checkOptions(`Component "${name}": renderToResponse()`, options, RESPONSE_OPTIONS);
    return respond(() => call(props, options.fills), options);
  }

  async function handle(request: Request, params: Readonly<Record<string, string>> = {}): Promise<Response> {
    if (typeof (request as Partial<Request> | undefined)?.headers?.get !== "function") {
      throw new TypeError(
        `Component "${name}": handle() takes a web Request, but got ${describe(request)}. ` +
          `In Hono pass c.req.raw. Elsewhere mount view(component), from tagalong/node or tagalong/fastify.`,
      );
    }
    const { views = {} } = checked.definition as Definition;
    const outer = currentScope().visit;
    return runInScope(newScope(core(), { request: outer.request ?? request, nonce: outer.nonce }), () =>
      dispatch(views, request, async (view) => {
        const result = await view(request, params, component);
        if (looksLikeHtml(result)) warnOfPlain("a view returned");
        return result instanceof Response ? result : respond(() => result, {});
      }),
    );
  }

  const component = Object.assign(Object.defineProperty(call, "name", { value: name }), {
    extend,
    renderToResponse,
    handle,
    // Another template engine would print the function's source.
    toString: () => `[Component "${name}": call it with its props]`,
  }) as Component;
  checkedDefinitions.set(component, checked);
  return component;
}
