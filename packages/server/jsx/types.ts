import type { Content, HtmlNode } from "../html/node.js";
import type { CustomElement, HtmlElements } from "./html-attributes.js";
import type { MathElements, SvgElements } from "./svg-attributes.js";

/**
 * The types that the compiler checks JSX by. Add to `IntrinsicElements` to type a custom element.
 *
 * @example
 * declare module "tagalong/jsx-runtime" {
 *   namespace JSX {
 *     interface IntrinsicElements { "star-rating": { value: number } }
 *   }
 * }
 */
// The compiler looks for a namespace of this name.
// eslint-disable-next-line @typescript-eslint/no-namespace
export declare namespace JSX {
  type Element = Frameworks extends { hono: true } ? HtmlNode & string : HtmlNode;
  type ElementType = keyof IntrinsicElements | ((props: never) => Content);

  /** Notes which adapters are imported. Hono's `c.html()` takes an element only if its type is a string's. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Frameworks {}

  interface IntrinsicElements extends HtmlElements, SvgElements, MathElements {
    [name: `${string}-${string}`]: CustomElement;
  }

  interface IntrinsicAttributes {
    key?: unknown;
  }

  interface ElementChildrenAttribute {
    children: unknown;
  }

  /** A component's tag takes its fills besides its props, and a plain function's only its props. */
  type LibraryManagedAttributes<Tag, Props> = Tag extends { (...call: infer Call): HtmlNode; handle: unknown }
    ? NonNullable<Call[0]> & {
        fills?: Call[1];
        children?: "default" extends keyof NonNullable<Call[1]> ? NonNullable<Call[1]>["default"] : never;
      }
    : Props;
}
