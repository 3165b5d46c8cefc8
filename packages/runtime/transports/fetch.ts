import { hold, purposeOf } from "./hold.js";

/** htmx 4 passes its own record of a request as the options. */
type Options = RequestInit & { action?: string };

export function holdFetch(): void {
  // A proxy keeps the function's name, length and properties, whoever else has wrapped it.
  self.fetch = new Proxy(fetch, {
    apply(native, receiver, args: [Request?, Options?]) {
      const answer = native.apply(receiver, args as [Request]);
      // They are read now, as the caller may change them for its next request.
      const { signal = args[0]?.signal, headers = args[0]?.headers, action, body } = args[1] ?? {};
      // That one is rejected already, and its caller may count on the turn in which it learns so.
      if (signal?.aborted) return answer;

      return Promise.resolve(answer).then(async (response) => {
        const purpose = purposeOf([...new Headers(headers)].join());
        // htmx 4's preload has no header of its own. It is the one request whose body htmx does not set, even to null.
        const isPreload = purpose === "use" && action && body === undefined;
        const held = hold(response.url, isPreload ? "prefetch" : purpose, (name) => response.headers.get(name));
        if (held) await unlessAborted(held, signal);
        return response;
      });
    },
  });
}

async function unlessAborted(held: Promise<unknown>, signal?: AbortSignal | null): Promise<void> {
  await new Promise((resolve) => {
    signal?.addEventListener("abort", resolve);
    void held.then(resolve).then(() => signal?.removeEventListener("abort", resolve));
  });
  signal?.throwIfAborted();
}
