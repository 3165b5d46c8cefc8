import { describe } from "../../input/describe.js";
import type { Manifest } from "../../protocol/manifest.js";
import { Concurrency } from "../component/concurrency.js";
import { currentScope, newScope, runInScope, type Scope } from "../component/scope.js";
import type { Content } from "../html/node.js";
import { isPromise, willWait, Writer, type Wait } from "../html/writer.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { needsOf } from "./additions.js";
import { manifestOf } from "./manifest.js";
import type { TrackingOptions } from "./options.js";
import { StreamTracker } from "./stream-tracker.js";
import { track, type Tracked } from "./track.js";

/** Returns a node, or a string of HTML. */
export type Render = () => Content;

/** Within middleware or a view, the request and the nonce need not be passed again. */
function inherit(options: TrackingOptions): TrackingOptions {
  const { request, nonce } = currentScope().visit;
  return { ...options, request: options.request ?? request, nonce: options.nonce ?? nonce };
}

async function run(render: Render, scope: Scope, writer: Writer): Promise<void> {
  try {
    await runInScope(scope, async () => {
      const result = render();
      const content = isPromise(result) ? await result : result;
      if (typeof content !== "string") return writer.write(content);
      writer.html = content;
      writer.used = undefined;
    });
  } finally {
    // A timer that the render left running keeps this scope, and must save its own values.
    scope.tracking.values = undefined;
  }
}

export function checkRender(owner: string, render: unknown): void {
  if (typeof render === "function") return;
  throw new TypeError(
    `${owner}: expected a function, but got ${describe(render)}. Pass one that renders: () => Card(props).`,
  );
}

export async function renderTracked(core: RegistryCore, render: Render, given: TrackingOptions): Promise<Tracked> {
  const options = inherit(given);
  const values = new Map<string, string>();
  const scope = newScope(core, options, values);
  const writer = new Writer(willWait, true, new Concurrency(scope.path));
  await run(render, scope, writer);
  const { html, headers, page } = await track(core, { html: writer.take(), used: writer.used, values }, options);
  // A copy, since the entries are shared between responses.
  const dependencies = JSON.parse(JSON.stringify(manifestOf(needsOf(core, page)))) as Manifest;
  return { html, headers, dependencies };
}

export function renderStreamed(core: RegistryCore, render: Render, given: TrackingOptions): ReadableStream<Uint8Array> {
  const options = inherit(given);
  const tracker = new StreamTracker(core, options);
  const values = new Map<string, string>();
  const encoder = new TextEncoderStream();
  const output = encoder.writable.getWriter();

  // A write resolves once it is read and rejects after a cancel, so a slow reader slows the render and one that leaves ends it.
  const send = async (text: string): Promise<void> => (text ? output.write(text) : undefined);
  let sent = Promise.resolve();
  const flush = (): Promise<void> => {
    const chunk = writer.take().toString();
    const made = new Map(values);
    values.clear();
    // A sibling that started early may have more before the last chunk has gone.
    return (sent = sent.then(async () => send(await tracker.write(chunk, made))));
  };
  const isCancelled = (): boolean => output.desiredSize === null;
  const wait: Wait = async (promise) => {
    // Started now, so that it runs while the flush does, and so that its failure waits for its turn.
    const result = Promise.resolve(promise);
    result.catch(() => {});
    await flush();
    const value = await result;
    if (isCancelled()) throw new Error("the stream was cancelled.");
    return value;
  };
  const scope = newScope(core, options, values);
  const writer = new Writer(wait, true, new Concurrency(scope.path, isCancelled));

  run(render, scope, writer)
    .then(flush)
    .then(async () => send(await tracker.end()))
    .then(() => output.close())
    .catch((error: unknown) => output.abort(error));
  return encoder.readable;
}
