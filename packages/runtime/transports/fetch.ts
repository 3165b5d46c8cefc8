import { hold, OPT_OUT } from "./hold.js";

type HtmxEvent = CustomEvent<{ ctx?: { request: Request } }>;

export function holdFetch(): void {
  // htmx 4's preload has no header of its own. It is the one request that htmx does not announce.
  const announced = new WeakSet<object>();
  addEventListener(
    "htmx:before:request",
    (event) => announced.add((event as HtmxEvent).detail.ctx?.request.signal ?? event),
    true,
  );

  // A proxy keeps the function's name, length and properties, whoever else has wrapped it.
  self.fetch = new Proxy(fetch, {
    async apply(native, receiver, args: [Request, RequestInit?]) {
      const response = await native.apply(receiver, args);
      const { signal = args[0]?.signal, headers = args[0]?.headers } = args[1] ?? {};
      const sent = [...new Headers(headers)].join();
      const isPrefetch = OPT_OUT.test(sent) || (sent.includes("hx-request-type") && !announced.has(signal!));
      const held = !isPrefetch && hold(response.url, (name) => response.headers.get(name));
      if (held) {
        await new Promise((resolve) => {
          signal?.addEventListener("abort", resolve);
          void held.then(resolve).then(() => signal?.removeEventListener("abort", resolve));
        });
        signal?.throwIfAborted();
      }
      return response;
    },
  });
}
