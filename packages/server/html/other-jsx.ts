// The elements of other libraries. Each is known by something that JSON cannot hold, so that no data passes for one.

/** What `hono/html` gives, and Hono's JSX once it has rendered. Its callbacks finish `Suspense` and `hono/css`. */
interface HonoString {
  toString(): string;
  callbacks?: ((call: { phase: 1; buffer: [string]; context: object }) => Promise<HonoString> | undefined)[];
}

export function isHonoElement(value: unknown): boolean {
  const { isEscaped, toStringToBuffer } = (value ?? {}) as Record<string, unknown>;
  return isEscaped === true && (value instanceof String || typeof toStringToBuffer === "function");
}

/** The HTML that Hono would send for one of its elements. */
export function htmlOfHono(element: object): string | Promise<string> {
  const rendered =
    element instanceof String ? element : (element as { toString(): string | Promise<HonoString> }).toString();
  return rendered instanceof Promise ? rendered.then((text) => finish(text)) : finish(rendered);
}

function finish(text: HonoString, buffer: [string] = [text.toString()], context = {}): string | Promise<string> {
  const later = (text.callbacks ?? []).flatMap((callback) => callback({ phase: 1, buffer, context }) ?? []);
  if (later.length === 0) return buffer[0];
  return Promise.all(later.map(async (next) => finish((await next) ?? "", buffer, context))).then(() => buffer[0]);
}

/** The library that made an element which only that library can render. */
export function libraryOf(value: unknown): "React" | "Preact" | undefined {
  const element = (value ?? {}) as Record<string, unknown>;
  if (typeof element.$$typeof === "symbol") return "React";
  // Preact's own sign that an element is not JSON is a constructor that is undefined, or from version 11 a symbol.
  const isPreact = "__v" in Object(element) && /undefined|symbol/.test(typeof element.constructor);
  return isPreact ? "Preact" : undefined;
}
