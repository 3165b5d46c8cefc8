// All that the runtime knows about one swap library.

/** The signals of the requests that htmx 4 has announced. */
const announced = new WeakSet<object>();

export function watchHtmx(onSettle: () => void): void {
  addEventListener("htmx:afterSettle", () => queueMicrotask(onSettle), true);
  addEventListener(
    "htmx:before:request",
    (event) =>
      announced.add((event as CustomEvent<{ ctx?: { request: Request } }>).detail.ctx?.request.signal ?? event),
    true,
  );
}

/** Whether htmx is yet to reset `class` and `style` here, which would undo what an instance did to them. */
export function isSettling(root: Element): boolean {
  return !!root.closest(".htmx-added");
}

/** htmx 4's preload has no header of its own. It is the one request that htmx does not announce. */
export function isHtmxPreload(headers: Headers, signal: AbortSignal | null | undefined): boolean {
  return headers.has("HX-Request-Type") && !!signal && !announced.has(signal);
}
