import { hold, optsOut, trustedHeader } from "./hold.js";
import { wrap } from "./wrap.js";

const LOADING = 3;
const DONE = 4;

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  synchronous?: boolean;
  optedOut?: boolean;
  /** Whether its response's assets are on their way. */
  holding?: boolean;
  /** The final events, while they are held back. */
  events?: Event[] | undefined;
}

const exchanges = new WeakMap<XMLHttpRequest, Exchange>();

export function holdXhr(): void {
  const { prototype } = XMLHttpRequest;

  // Only a listener that is added at construction comes ahead of all the caller's.
  wrap(self, "XMLHttpRequest", {
    construct(native, args, target) {
      const xhr = Reflect.construct(native, args, target) as XMLHttpRequest;
      for (const type of ["readystatechange", "load", "loadend"]) xhr.addEventListener(type, intercept, true);
      return xhr;
    },
  });
  prototype.constructor = XMLHttpRequest;

  const around = (name: keyof XMLHttpRequest, action: (xhr: XMLHttpRequest, args: string[]) => void): void =>
    wrap(prototype, name, {
      apply(native: () => void, xhr: XMLHttpRequest, args: string[]) {
        action(xhr, args);
        return Reflect.apply(native, xhr, args) as unknown;
      },
    });

  around("open", (xhr, args) => {
    takeEvents(xhr);
    exchanges.set(xhr, { synchronous: args.length > 2 && !args[2] });
  });
  around("setRequestHeader", (xhr, [name, value]) => {
    const exchange = exchanges.get(xhr);
    if (exchange && optsOut(name!, value!)) exchange.optedOut = true;
  });
  wrap(prototype, "abort", {
    apply(native: () => void, xhr: XMLHttpRequest) {
      const held = takeEvents(xhr);
      native.call(xhr);
      if (!held) return;
      // The browser has finished, and so says nothing. To the caller the request was still under way.
      pretend(xhr, DONE);
      dispatch(xhr, [new Event("readystatechange"), new ProgressEvent("abort"), new ProgressEvent("loadend")]);
      pretend(xhr);
    },
  });
}

function intercept(this: XMLHttpRequest, event: Event): void {
  const exchange = exchanges.get(this);
  if (!exchange || exchange.optedOut) return;

  // Assets download alongside the body. A synchronous request reports no state but the last.
  if (event.type === "readystatechange" && this.readyState === (exchange.synchronous ? DONE : 2)) {
    const header = trustedHeader(this.responseURL, (name) => this.getResponseHeader(name));
    if (!header) return;
    exchange.holding = !exchange.synchronous;
    void hold(header, this.responseURL).then(() => {
      exchange.holding = false;
      if (exchange.events) dispatch(this, takeEvents(this)!);
    });
  }

  // Without a status it has failed, and there is nothing to wait for.
  if (exchange.events || (exchange.holding && this.readyState === DONE && this.status)) {
    event.stopImmediatePropagation();
    (exchange.events ??= []).push(event);
    pretend(this, LOADING);
  }
}

/** Ends the hold on a request's events, if there is one. */
function takeEvents(xhr: XMLHttpRequest): Event[] | undefined {
  const exchange = exchanges.get(xhr) ?? {};
  const { events } = exchange;
  exchange.events = undefined;
  pretend(xhr);
  return events;
}

function dispatch(xhr: XMLHttpRequest, events: Event[]): void {
  for (const event of events) xhr.dispatchEvent(new (event.constructor as typeof Event)(event.type, event));
}

/** Shows the caller another `readyState`, or the true one again. */
function pretend(xhr: XMLHttpRequest, value?: number): void {
  if (value) Object.defineProperty(xhr, "readyState", { value, configurable: true });
  else delete (xhr as { readyState?: number }).readyState;
}
