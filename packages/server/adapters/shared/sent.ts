import type { ServerResponse } from "node:http";

/** Ends a pretence, so that the response can really be sent. */
export type Undo = () => void;
export type Callback = (error?: Error | null) => void;

/** How many milliseconds a call that closes the connection waits for the response that went before it. */
const CLOSE_DELAY = 5000;

/** Gives an object other properties for a while. */
export function override(target: object, properties: Record<string, unknown>): Undo {
  const before = Object.keys(properties).map((name) => [name, Object.getOwnPropertyDescriptor(target, name)] as const);
  for (const [name, value] of Object.entries(properties)) {
    Object.defineProperty(target, name, { value, configurable: true, writable: true });
  }
  return () => {
    for (const [name, descriptor] of before.splice(0)) {
      if (descriptor) Object.defineProperty(target, name, descriptor);
      else Reflect.deleteProperty(target, name);
    }
  };
}

export function undoAll(...undos: Undo[]): Undo {
  return () => undos.forEach((undo) => undo());
}

type Headers = Record<string, string | number | string[] | undefined>;

interface HasHeaders {
  getHeaders(): Headers;
  removeHeader(name: string): unknown;
}

/** Notes the headers as they are now. Lists are copied, since libraries for cookies add to them in place. */
export function saveHeaders(owner: HasHeaders, set: (name: string, value: string | string[]) => unknown): Undo {
  const saved = structuredClone({ ...owner.getHeaders() });
  return () => {
    const current = owner.getHeaders();
    for (const name of Object.keys({ ...saved, ...current })) {
      if (JSON.stringify(current[name]) === JSON.stringify(saved[name])) continue;
      owner.removeHeader(name);
      if (saved[name] !== undefined) set(name, saved[name] as string | string[]);
    }
  };
}

/** Held headers must look and act sent, or code that runs on after a refusal could still change them. */
export function pretendHeadersSent(response: ServerResponse): Undo {
  const { statusCode } = response;
  // HTTP/2 has no status message, and warns whoever asks.
  const status = isHttp2(response) ? { statusCode } : { statusCode, statusMessage: response.statusMessage };
  const refuse = (verb: string) => () => refuseHeaders(response, verb);
  return undoAll(
    override(response, {
      headersSent: true,
      // Node's own methods go by this, and so does middleware such as express-session.
      _header: "held",
      setHeader: refuse("set"),
      setHeaders: refuse("set"),
      appendHeader: refuse("append"),
      removeHeader: refuse("remove"),
      writeHead: refuse("write"),
    }),
    saveHeaders(response, (name, value) => response.setHeader(name, value)),
    () => Object.assign(response, status),
  );
}

/** Express closes the connection on an error that follows a response, which by then has left unless it is held. */
export function pretendEnded(response: ServerResponse): Undo {
  const { socket } = response;
  return undoAll(
    override(response, { writableEnded: true, addTrailers() {} }),
    postpone(response, "destroy"),
    ...(socket ? [postpone(socket, "destroy"), postpone(socket, "end")] : []),
  );
}

/** A call with an argument tells of a failure, and goes through at once. */
function postpone<Name extends string>(target: Record<Name, (...parameters: never[]) => unknown>, name: Name): Undo {
  const original = target[name];
  let timer: NodeJS.Timeout | undefined;
  const undo = override(target, {
    [name](...parameters: never[]) {
      if (parameters[0]) return original.apply(target, parameters);
      timer ??= setTimeout(() => original.call(target), CLOSE_DELAY).unref();
      return target;
    },
  });
  return () => {
    undo();
    clearTimeout(timer);
    if (timer) setImmediate(() => target[name]());
  };
}

export function refuseHeaders(response: ServerResponse, verb: string): never {
  throw isHttp2(response)
    ? coded("ERR_HTTP2_HEADERS_SENT", "Response has already been initiated.")
    : coded("ERR_HTTP_HEADERS_SENT", `Cannot ${verb} headers after they are sent to the client`);
}

/** As Node answers a write after the end, except that an error which nobody listens for does not end the process. */
export function refuseWrite(response: ServerResponse, parameters: unknown[]): false {
  const error = coded("ERR_STREAM_WRITE_AFTER_END", "write after end");
  process.nextTick(() => {
    callbackOf(parameters)?.(error);
    if (response.listenerCount("error") > 0) response.emit("error", error);
  });
  return false;
}

/** A second `end` is a fault only if it has more to send. */
export function refuseEnd(response: ServerResponse, parameters: unknown[]): ServerResponse {
  const callback = callbackOf(parameters);
  if (parameters[0] && parameters[0] !== callback && !isHttp2(response)) refuseWrite(response, parameters);
  else if (callback) response.once("finish", callback);
  return response;
}

export function callbackOf(parameters: unknown[]): Callback | undefined {
  return parameters.find((parameter) => typeof parameter === "function") as Callback | undefined;
}

function isHttp2(response: ServerResponse): boolean {
  return response.req?.httpVersionMajor === 2;
}

function coded(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
