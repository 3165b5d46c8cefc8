import type { EventEmitter } from "node:events";
import type { ServerResponse } from "node:http";
import type { Pieces } from "../shared/rewrite.js";
import type { Callback } from "../shared/sent.js";

/** Where tracked bytes go. */
export interface Outlet {
  write(bytes: Uint8Array): boolean;
  end(bytes: Uint8Array): void;
}

/** Carries the pieces of a body through tracking to a response whose headers are written, at the client's pace. */
export class NodeStream {
  #chunks: Uint8Array[] = [];
  #callbacks: Callback[] = [];
  #bytes = 0;
  #isEnding = false;
  #isPumping = false;
  #owesDrain = false;
  /** An HTTP/2 response has no `destroyed`. */
  #hasClosed = false;
  #resume = (): void => {};
  readonly #drains: EventEmitter;

  constructor(
    private readonly response: ServerResponse & { flush?(): void },
    private readonly outlet: Outlet,
    private readonly track: Pieces,
    private readonly fail: (error: unknown) => void,
  ) {
    // The compression middleware moves "drain" listeners to a stream of its own, and returns that.
    this.#drains = response.on("drain", () => this.#resume());
    response.once("close", () => {
      this.#hasClosed = true;
      this.#resume();
    });
  }

  get #isGone(): boolean {
    return this.#hasClosed || this.response.destroyed;
  }

  write(chunk: Uint8Array, callback?: Callback): boolean {
    this.#chunks.push(chunk);
    if (callback) this.#callbacks.push(callback);
    this.#bytes += chunk.length;
    this.#owesDrain ||= this.#bytes >= this.response.writableHighWaterMark;
    if (!this.#isPumping) this.#pump().catch(this.fail);
    return !this.#owesDrain;
  }

  end(chunk: Uint8Array): void {
    this.#isEnding = true;
    this.write(chunk);
    // All that is left is in memory by now, and a corked response drains only once it is ended.
    this.#resume();
  }

  async #pump(): Promise<void> {
    this.#isPumping = true;
    while (this.#chunks.length > 0) {
      const isLast = this.#isEnding;
      const callbacks = this.#callbacks.splice(0);
      const chunk = Buffer.concat(this.#chunks.splice(0));
      await this.#send(await this.track(chunk, isLast), isLast);
      this.#bytes -= chunk.length;
      const error = this.#isGone ? new Error("The response was closed before it was written.") : null;
      for (const callback of callbacks) process.nextTick(callback, error);
    }
    this.#isPumping = false;
    if (!this.#owesDrain || this.#isEnding || this.#isGone) return;
    this.#owesDrain = false;
    this.#drains.emit("drain");
  }

  async #send(bytes: Uint8Array, isLast: boolean): Promise<void> {
    if (isLast) return this.outlet.end(bytes);
    if (bytes.length === 0 || this.#isGone) return;
    const hasRoom = this.outlet.write(bytes);
    // Compression would hold the piece back, and the handler's own flush came before the piece did.
    this.response.flush?.();
    if (!hasRoom && !this.#isEnding) await new Promise<void>((resolve) => (this.#resume = resolve));
  }
}
