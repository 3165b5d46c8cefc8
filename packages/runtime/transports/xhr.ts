import { hold, OPT_OUT } from "./hold.js";

const LOADING = 3;
const DONE = 4;

/** One use of an XMLHttpRequest, from `open` on. */
interface Exchange {
  /** A synchronous request cannot be held, so it counts as opted out. */
  optedOut?: boolean;
  /** Whether its response's assets are on their way. */
  holding?: unknown;
  /** The final events, while they are held back. */
  events?: Event[];
  /** The `readyState` that the caller sees instead of the true one. */
  shown?: number;
}

export function holdXhr(): void {
  self.XMLHttpRequest = class XMLHttpRequest extends self.XMLHttpRequest {
    #exchange: Exchange = {};

    constructor() {
      super();
      // Only a listener that is added now comes ahead of all the caller's.
      for (const type of ["readystatechange", "load", "loadend"]) {
        this.addEventListener(type, (event) => this.#intercept(event), true);
      }
    }

    override get readyState(): number {
      return this.#exchange.shown ?? super.readyState;
    }

    override open(...args: [string, string, boolean?]): void {
      this.#exchange = { optedOut: 2 in args && !args[2] };
      super.open(...(args as [string, string, boolean]));
    }

    override setRequestHeader(...args: [string, string]): void {
      super.setRequestHeader(...args);
      this.#exchange.optedOut ||= OPT_OUT.test(args.join());
    }

    override abort(): void {
      const { events } = this.#exchange;
      super.abort();
      // The browser has finished, and so says nothing. To the caller the request was still under way.
      if (events) this.#replay([events[0]!, new ProgressEvent("abort"), new ProgressEvent("loadend")]);
    }

    #intercept(event: Event): void {
      const exchange = this.#exchange;
      if (exchange.optedOut) return;
      // Assets download alongside the body, from the first event that has headers.
      if (this.status) {
        exchange.holding ??= hold(this.responseURL, (name) => this.getResponseHeader(name))?.then(() => {
          exchange.holding = false;
          if (exchange === this.#exchange && exchange.events) this.#replay(exchange.events);
        });
      }
      // Without a status it has failed, and there is nothing to wait for.
      if (exchange.holding && this.status && (exchange.events || this.readyState === DONE)) {
        event.stopImmediatePropagation();
        (exchange.events ??= []).push(event);
        exchange.shown = LOADING;
      }
    }

    #replay(events: Event[]): void {
      const exchange: Exchange = (this.#exchange = { optedOut: true, shown: DONE });
      // Copies, as an event that was stopped stays so in Chromium. WebKit's own class of event cannot be constructed.
      for (const event of events) {
        this.dispatchEvent(new (event.type === "readystatechange" ? Event : ProgressEvent)(event.type, event));
      }
      delete exchange.shown;
    }
  };
}
