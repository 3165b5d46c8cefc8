import { hold, purposeOf } from "./hold.js";

export const FINAL_EVENTS = ["readystatechange", "load", "loadend"];

const UNSENT = 0;
const OPENED = 1;
const LOADING = 3;
const DONE = 4;

/** Fires an event at a request's listeners. `original` is the one that was kept from them. */
export type Fire = (type: string, original?: object) => void;

/** One use of an XMLHttpRequest, from `open` on. It keeps back the last events until the response's assets are there. */
export class XhrHold {
  /** The request's headers, as `name,value,name,value`. */
  headers = "";
  /** The `readyState` that the caller sees instead of the true one. */
  shownState: number | undefined;
  #state: "unanswered" | "holding" | "free" | "dropped";
  readonly #events: [string, object][] = [];
  readonly #xhr: XMLHttpRequest;
  readonly #fire: Fire;

  constructor(xhr: XMLHttpRequest, fire: Fire, isAsync: boolean) {
    this.#xhr = xhr;
    this.#fire = fire;
    this.#state = isAsync ? "unanswered" : "free";
  }

  /** Says whether an event is to be kept from the caller for now. */
  keeps(type: string, event: object): boolean {
    const xhr = this.#xhr;
    // Without a status it has failed, and there is nothing to wait for.
    if (!xhr.status || !xhr.responseURL) return false;
    // Assets download alongside the body, from the first event that has headers.
    if (this.#state === "unanswered") {
      const held = hold(xhr.responseURL, purposeOf(this.headers), (name) => xhr.getResponseHeader(name));
      this.#state = held ? "holding" : "free";
      void held?.then(() => this.#release());
    }
    if (this.#state !== "holding" || (!this.#events.length && xhr.readyState !== DONE)) return false;
    this.shownState = LOADING;
    this.#events.push([type, event]);
    return true;
  }

  abort(abortRequest: () => void): void {
    const wasHeld = this.#state === "holding" && this.#events.length;
    abortRequest();
    this.drop();
    if (!wasHeld) return;
    // The browser has finished, and so says nothing. To the caller the request was still under way.
    this.shownState = DONE;
    for (const type of ["readystatechange", "abort", "loadend"]) this.#fire(type);
    this.shownState = UNSENT;
  }

  /** The response is no longer wanted. */
  drop(): void {
    this.#state = "dropped";
    this.shownState = undefined;
  }

  #release(): void {
    if (this.#state !== "holding") return;
    this.#state = "free";
    this.shownState = undefined;
    for (const [type, event] of this.#events) {
      // If the first handler aborts the request or opens it again, only Firefox, which names no vendor, goes on.
      if (type === "load" && (this.#state as string) === "dropped" && navigator.vendor) return;
      // To open it again resets the count of bytes.
      this.#fire(type, this.#xhr.readyState === OPENED ? undefined : event);
    }
  }
}
