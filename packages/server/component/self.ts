import type { HtmlNode } from "../html/node.js";
import type { InjectionKey } from "./injection-key.js";
import type { Fill, SlotOptions } from "./slot.js";

/**
 * Add to this to type `self.request` and `self.globals` throughout an app.
 *
 * @example
 * declare module "tagalong" {
 *   interface AppTypes { request: Request; globals: { user: string } }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface AppTypes {}

export type AppRequest = AppTypes extends { request: infer Given } ? Given : unknown;
export type OptionalRequest = AppTypes extends { request: infer Given } ? Given | undefined : unknown;
export type AppGlobals = AppTypes extends { globals: infer Given } ? Given : Record<string, unknown>;

/** Each slot's name, with the type of its data, or `void` for none. */
export type Slots = object;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnySlots = Record<string, any>;

/**
 * A call's fills, by slot name.
 *
 * @example
 * const fills: Fills<{ row: { n: number } }> = { row: ({ data }) => data.n };
 */
export type Fills<S extends Slots = AnySlots> = { readonly [Name in keyof S]?: Fill<S[Name]> };

type SlotArguments<Data> = undefined extends Data
  ? [options?: SlotOptions<Data>]
  : [options: SlotOptions<Data> & { data: Data }];

/**
 * One render of a component, shared by its template and its hooks. Name its slots here to have them checked.
 *
 * @example
 * template: (props: Props, self: Self<Props, { default: void; row: { n: number } }>) => self.slot("row", { data: { n: 1 } });
 */
export interface Self<Props = object, S extends Slots = AnySlots, State = Record<string, unknown>> {
  /** The id in the root's token. */
  readonly id: string;
  readonly name: string;
  readonly props: Props;
  /** Pass these on to forward them. */
  readonly fills: Fills<S>;
  /** Starts empty, for the template and the hooks to share. */
  readonly state: State;
  /** The request given to the outermost render. */
  readonly request: OptionalRequest;
  /** What the registry's `globals` returned for this request, or `{}` without one. */
  readonly globals: AppGlobals;
  /** Renders the fill, else the fallback, else nothing. */
  readonly slot: <Name extends keyof S & string>(name: Name, ...options: SlotArguments<S[Name]>) => HtmlNode;
  readonly isFilled: (name: keyof S & string) => boolean;
  /** The nearest provided value, else `fallback` if one is passed, else an error. */
  readonly inject: {
    <Value, Fallback = never>(key: InjectionKey<Value>, fallback?: Fallback): Value | Fallback;
    <Value>(key: string, fallback?: Value): Value;
  };
}
