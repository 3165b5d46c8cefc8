declare const type: unique symbol;

/**
 * A key for `provide` and `inject` that carries its value's type.
 *
 * @example
 * const User: InjectionKey<string> = injectionKey("user");
 */
export interface InjectionKey<Value> {
  readonly name: string;
  readonly [type]?: Value;
}

/**
 * Makes a key that is typed, and that clashes with no other. The name is for errors.
 *
 * @example
 * const Theme = injectionKey<{ dark: boolean }>("theme");
 */
export function injectionKey<Value>(name: string): InjectionKey<Value> {
  return Object.freeze({ name });
}
