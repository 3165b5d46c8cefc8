import { describe } from "../../input/describe.js";
import { checkedDefinitions } from "../component/checked-definition.js";
import { checkFills, fillOf } from "../component/slot.js";
import { LazyNode, type Content, type HtmlNode } from "../html/node.js";
import { deferRejections, WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";
import { Element, type Props } from "./element.js";

/** An element's name, a component, or a plain function of props. */
export type Tag = string | ((props: never) => Content);

type Callable = (props: Props, fills?: Props) => HtmlNode;

/** A plain function as a tag. Like a component, it runs when it is written, and so within any `provide` around it. */
class FunctionCall extends LazyNode {
  constructor(
    private readonly render: (props: Props) => unknown,
    private readonly props: Props,
  ) {
    super();
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    const { render, props } = this;
    return writer.write(render(props), roots);
  }
}

/**
 * Makes the node for a JSX element. Compilers write the calls.
 *
 * @example
 * jsx("p", { class: "note", children: "Paid" }); // <p class="note">Paid</p>
 */
export function jsx(tag: Tag, props: Props, key?: unknown): HtmlNode {
  const { children } = props;
  if (typeof children === "object" && !(children instanceof LazyNode)) deferRejections([children]);
  if (typeof tag === "string") return new Element(tag, props);
  if (typeof tag !== "function") {
    throw new TypeError(
      `JSX: a tag is an element's name, a component or a function, but got ${describe(tag)}. Check its import.`,
    );
  }
  if (key !== undefined) props = { key, ...props };
  const call = tag as Callable;
  return checkedDefinitions.has(tag) ? callComponent(call, props) : new FunctionCall(call, props);
}

/** Calls a component with a tag's attributes, of which `children` and `fills` are its fills. */
export function callComponent(component: Callable, attributes: Props): HtmlNode {
  if (!("children" in attributes || "fills" in attributes)) return component(attributes);
  const { children, fills = {}, ...props } = attributes;
  if (children === undefined) return component(props, fills as Props);
  checkFills(component.name, fills);
  if (fillOf(fills as Record<string, Content>, "default") !== undefined) {
    throw new TypeError(`Component "${component.name}": it has both children and fills.default. Remove one.`);
  }
  return component(props, { ...(fills as Props), default: children });
}

/**
 * Groups elements without one around them. Each is a root of the component that returns them.
 *
 * @example
 * const pair = <><dt>Status</dt><dd>Paid</dd></>;
 */
export function Fragment({ children }: { children?: Content }): Content {
  return children;
}

/**
 * What compilers call for a JSX element whose `key` follows a spread.
 *
 * @example
 * createElement("p", { ...attributes, key: 1 }, "Paid"); // <p {...attributes} key={1}>Paid</p>
 */
export function createElement(tag: Tag, attributes?: Props | null, ...children: unknown[]): HtmlNode {
  const props = { ...attributes };
  // Babel adds these in development.
  delete props.__self;
  delete props.__source;
  if (children.length > 0) props.children = children.length === 1 ? children[0] : children;
  return jsx(tag, props);
}
