import { FINAL_EVENTS, XhrHold, type Fire } from "./xhr-hold.js";

type Method = (this: XMLHttpRequest, ...args: unknown[]) => unknown;

const holds = new WeakMap<XMLHttpRequest, XhrHold>();
const firers = new WeakMap<XMLHttpRequest, Fire>();

export function holdXhr(): void {
  const Inner = self.XMLHttpRequest;
  class XMLHttpRequest extends Inner {
    constructor(...args: []) {
      super(...args);
      // A library that came first may hand out an object of its own, which has nothing from our prototype.
      if (!(this instanceof XMLHttpRequest)) override(this);
      firers.set(this, this instanceof EventTarget ? interceptEvents(this) : interceptStandIn(this));
    }
  }
  // Wrappers look for the members on the prototype itself.
  const members = Object.getOwnPropertyDescriptors(Inner.prototype);
  Reflect.deleteProperty(members, "constructor");
  Object.defineProperties(XMLHttpRequest.prototype, members);
  for (const [name, value] of Object.entries(Object.getOwnPropertyDescriptors(Inner))) {
    if (value.enumerable) Object.defineProperty(XMLHttpRequest, name, value);
  }
  if ("open" in Inner.prototype) override(XMLHttpRequest.prototype);
  self.XMLHttpRequest = XMLHttpRequest;
}

function override(target: XMLHttpRequest): void {
  const wrap = (name: "open" | "setRequestHeader" | "abort", wrapper: Wrapper): void => {
    // A proxy keeps the method's name and length.
    const apply = (method: Method, xhr: XMLHttpRequest, args: unknown[]): unknown =>
      wrapper(holds.get(xhr), () => method.apply(xhr, args), args, xhr);
    target[name] = new Proxy(Reflect.get(target, name) as Method, { apply });
  };
  wrap("open", (hold, open, args, xhr) => {
    holds.set(xhr, new XhrHold(xhr, firers.get(xhr)!, args.length < 3 || !!args[2]));
    try {
      open();
    } catch (error) {
      // A call that is refused leaves the request as it was.
      holds.set(xhr, hold!);
      throw error;
    }
    hold?.drop();
  });
  wrap("setRequestHeader", (hold, set, args) => {
    set();
    if (hold) hold.headers += `${args.join()},`;
  });
  wrap("abort", (hold, abort) => (hold ? hold.abort(abort) : abort()));
  overrideReadyState(target);
}

type Wrapper = (hold: XhrHold | undefined, call: () => unknown, args: unknown[], xhr: XMLHttpRequest) => unknown;

function overrideReadyState(target: XMLHttpRequest): void {
  const own = Object.getOwnPropertyDescriptor(target, "readyState");
  // A stand-in has a plain property, which it sets.
  const inner = own ? Object.defineProperty({}, "readyState", own) : (Object.getPrototypeOf(target) as object);
  const accessors = {
    get readyState(): unknown {
      return holds.get(this as XMLHttpRequest)?.shownState ?? (Reflect.get(inner, "readyState", this) as unknown);
    },
  };
  Object.defineProperty(target, "readyState", {
    ...Object.getOwnPropertyDescriptor(accessors, "readyState"),
    ...(own?.writable && { set: (value: number) => Reflect.set(inner, "readyState", value) }),
  });
}

function interceptEvents(xhr: XMLHttpRequest): Fire {
  // Only a listener that is added now comes ahead of all the caller's.
  for (const type of FINAL_EVENTS) {
    xhr.addEventListener(type, (event) => holds.get(xhr)?.keeps(type, event) && event.stopImmediatePropagation(), true);
  }
  // Copies, as an event that was stopped stays so in Chromium. WebKit's own class of event cannot be constructed.
  return (type, original) =>
    xhr.dispatchEvent(new (type === "readystatechange" ? Event : ProgressEvent)(type, original));
}

/** A stand-in, such as xhook's, calls its listeners by itself, and its events cannot be stopped. */
function interceptStandIn(xhr: XMLHttpRequest): Fire {
  const standIn = xhr as unknown as { dispatchEvent: (event: string | Event, details?: object) => unknown };
  const dispatch = standIn.dispatchEvent?.bind(xhr);
  standIn.dispatchEvent = (event, details) =>
    (typeof event === "string" && holds.get(xhr)?.keeps(event, details ?? {})) || dispatch(event, details);
  return (type, original = {}) => dispatch(type, original);
}
