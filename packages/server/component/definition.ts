import type { Content, HtmlNode } from "../html/node.js";
import type { Schema } from "./props.js";
import type { Self, Slots } from "./self.js";

/** The browser's type where a project has the DOM's types, and otherwise one that allows anything. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type RootElement = typeof globalThis extends { HTMLElement: { prototype: infer Element } } ? Element : any;

/** What a value is once it has been through JSON. */
type Parsed<T> = T extends { toJSON(): infer Json } ? Json : T extends object ? { [K in keyof T]: Parsed<T[K]> } : T;

/**
 * What `instanceJs` is given in the browser.
 *
 * @example
 * const start = ({ $els: [button], $data }: InstanceContext<{ count: number }>) => void (button.title = `${$data.count}`);
 */
export interface InstanceContext<Data = Record<string, never>> {
  $id: string;
  $name: string;
  /** This instance's own copy of what `jsData` returned. */
  $data: Parsed<Data>;
  /** Its roots, in document order. */
  $els: [RootElement, ...RootElement[]];
  /** Aborts when it stops. */
  $signal: AbortSignal;
}

/** Source text, or a file: `new URL("./card.css", import.meta.url)`. */
export type Source = string | URL;

/** A URL, a whole tag, a tag's attributes, a file, or a function that returns one of those. */
export type MediaEntry = string | URL | Readonly<Record<string, string | boolean | URL>> | (() => MediaEntry);
export type MediaEntries = MediaEntry | readonly MediaEntry[];

/** Any component, whatever its props. */
export type AnyComponent = ((...args: never[]) => HtmlNode) & { readonly name: string };

/**
 * The libraries that a component needs.
 *
 * @example
 * const media: Media = { js: { src: "/vendor/alpine.js", defer: true }, css: { print: "/print.css" } };
 */
export interface Media {
  js?: MediaEntries;
  /** May also be by media type: `{ print: "/print.css" }`. */
  css?: MediaEntries | Readonly<Record<string, MediaEntries>>;
  /** A folder to serve whole, for a library whose script asks for the files beside it. A file URL, or several. */
  folder?: string | URL | readonly (string | URL)[];
  /** Whose media come first: the parent's by default, none with `false`, or those of the components listed. */
  extend?: boolean | readonly AnyComponent[];
}

export type CssData = Readonly<Record<string, string | number | false | null | undefined>>;

/**
 * What `onRenderAfter` is told.
 *
 * @example
 * const orSorry = (_props: object, _self: unknown, { error }: Rendered) => (error ? "Sorry" : undefined);
 */
export interface Rendered {
  /** The finished HTML, or "" after an error. */
  html: string;
  /** What the template or a descendant threw. */
  error: unknown;
}

/** The part of a definition that says how to render it and what it loads. */
export interface RenderDefinition<Props, Data, S extends Slots, State, Input = Props> {
  /** At most 64 of `A-Za-z0-9_-`, and unique in its registry. */
  name: string;
  /** A Standard Schema that checks each call's props as it renders. The other fields get its output. */
  props?: Schema<Input, Props>;
  /** Returns content, or a promise of it. A plain string is text. Without one, the component is a bundle of assets. */
  template?: (props: Props, self: Self<Props, S, State>) => Content;
  css?: Source;
  /** Confines `css` to the elements that the template wrote, and the roots of the components among them. */
  scoped?: boolean;
  /** Runs once per page, as soon as the first root is in it. */
  js?: Source;
  /** Per-render JSON, which `instanceJs` gets as `$data`. */
  jsData?: (props: Props) => Data;
  /** Per-render custom properties: `{ color }` sets `--color` on the roots. */
  cssData?: (props: Props) => CssData;
  /** Runs in the browser for each instance, so it sees no server variable. A function that it returns runs on stop. */
  instanceJs?: Source | ((instance: InstanceContext<Data>) => unknown);
  /**
   * The file of an ES module, in TypeScript or JavaScript, which is bundled with what it imports. Its default export,
   * if it has one, runs for each instance as `instanceJs` would.
   */
  client?: string | URL;
  media?: Media;
  /** Components, or their names, whose libraries and code must come first. */
  requires?: readonly (AnyComponent | string)[];
  /** Leaves its scripts until a root nears the viewport, or until the browser is idle. Its CSS loads as ever. */
  start?: "visible" | "idle";
  /** Components, or their names, whose assets to download once its root is in the page and the browser is idle. */
  preload?: readonly (AnyComponent | string)[];
  /** Whether variables travel on the root, or are stored and fetched once per browser. */
  variables?: "inline" | "cached";
  /** Makes the instance's id stable, so that a morph keeps it and equal renders give equal HTML. */
  key?: (props: Props) => string | number;
  /** Whether async siblings within it start together. `false` holds for all within it, for hooks that count on order. */
  concurrent?: boolean;
  onRenderBefore?: (props: Props, self: Self<Props, S, State>) => unknown;
  /** Content that it returns replaces the HTML, or the error. */
  onRenderAfter?: (
    props: Props,
    self: Self<Props, S, State>,
    rendered: Rendered,
  ) => Content | void | Promise<Content | void>;
}

/** A definition as the renderer sees it, its types having been checked where it was written. */
export type AnyDefinition = RenderDefinition<object, unknown, Slots, object>;
