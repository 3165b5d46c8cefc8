import { isHtmxPreload } from "../htmx.js";
import { hold, optsOut, trustedHeader } from "./hold.js";
import { wrap } from "./wrap.js";

type Arguments = [input: Partial<Request>, init?: RequestInit | null];

export function holdFetch(): void {
  wrap(self, "fetch", {
    apply: (native, receiver, args: Arguments) =>
      (Reflect.apply(native, receiver, args) as Promise<Response>).then((response) => deliver(response, ...args)),
  });
}

/** The arguments are left for the native `fetch` to judge, and read only if the response has the header. */
function deliver(response: Response, ...[input, init]: Arguments): Response | Promise<Response> {
  const header = trustedHeader(response.url, (name) => response.headers.get(name));
  if (!header) return response;

  const { signal = input.signal, headers: given = input.headers } = init ?? {};
  const headers = new Headers(given);
  if ([...headers].some((pair) => optsOut(...pair)) || isHtmxPreload(headers, signal)) return response;

  return new Promise((resolve, reject: (reason: unknown) => void) => {
    const abort = (): void => reject(signal!.reason);
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort);
    void hold(header, response.url).then(() => {
      signal?.removeEventListener("abort", abort);
      resolve(response);
    });
  });
}
