import { hold, OPT_OUT } from "./hold.js";

/** htmx 4 passes its own record of a request as the options. */
type Options = RequestInit & { action?: string };

export function holdFetch(): void {
  // A proxy keeps the function's name, length and properties, whoever else has wrapped it.
  self.fetch = new Proxy(fetch, {
    async apply(native, receiver, args: [Request, Options?]) {
      const response = await native.apply(receiver, args);
      const { signal = args[0]?.signal, headers = args[0]?.headers, action, body } = args[1] ?? {};
      // htmx 4's preload has no header of its own. It is the one request whose body htmx does not set, not even to null.
      const isPrefetch = OPT_OUT.test([...new Headers(headers)].join()) || (action && body === undefined);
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
