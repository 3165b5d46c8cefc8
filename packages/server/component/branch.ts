import { randomUUID } from "node:crypto";
import { Writer, type Lookahead, type Pending, type Roots } from "../html/writer.js";

/** Stands for a root's marks until its turn. Nobody's text can hold it. A Worker may not draw it while loading. */
let placeholder: string | undefined;

/** A branch that holds this much goes no further before its turn, so that an endless one cannot fill the memory. */
const MAX_HELD = 65_536;

/** Content that renders before its turn. It holds its HTML until then, and from then on passes it straight on. */
export class Branch {
  /** Set if the content is async. */
  pending: Pending;
  failure: { error: unknown } | undefined;
  isStopped = false;
  #isDone = false;
  readonly #writer: Writer;
  /** What it had written when it last waited. */
  #held = "";
  /** One for each placeholder in its HTML, in order. */
  #marks: (() => string)[] = [];
  #hasTurn = false;
  #woken: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly target: Writer,
    private readonly lookahead: Lookahead,
  ) {
    this.#writer = new Writer((promise) => this.#wait(promise), target.marksRoots, lookahead);
    this.#writer.used = target.used;
  }

  /** Throws nothing: a failure waits for its turn too. */
  start(content: unknown, roots: Roots | undefined): void {
    const fail = (error: unknown): void => void (this.failure = { error });
    try {
      const pending = this.#writer.write(content, roots && this.#deferring(roots));
      this.pending = pending?.then(() => void (this.#isDone = true), fail);
    } catch (error) {
      fail(error);
    }
  }

  /** Writes it in its turn. */
  finish(): Pending {
    if (!this.pending || this.#isDone) return this.#end();
    this.#hasTurn = true;
    this.#passOn();
    this.#wake?.();
    return this.target.wait(this.pending).then(() => this.#end());
  }

  /** Its turn will never come, so it ends where it is waiting. */
  stop(): void {
    this.isStopped = true;
    this.#wake?.();
  }

  #end(): undefined {
    if (this.failure) throw this.failure.error;
    this.#hold();
    this.#passOn();
  }

  #wait<T>(promise: PromiseLike<T>): Promise<T> {
    this.#hold();
    if (this.#hasTurn) {
      this.#passOn();
      return this.target.wait(promise);
    }
    let waited = Promise.resolve(promise);
    if (this.#held.length >= MAX_HELD && !this.isStopped) {
      const woken = (this.#woken ??= new Promise((resolve) => (this.#wake = resolve)));
      waited = waited.finally(() => woken);
    }
    return waited.then((value) => {
      if (this.lookahead.isStopped()) throw new Error("the render has stopped.");
      return value;
    });
  }

  #hold(): void {
    this.#held += this.#writer.take().toString();
  }

  #passOn(): void {
    const marks = this.#marks;
    let placed = 0;
    this.target.html += marks.length > 0 ? this.#held.replaceAll(placeholder!, () => marks[placed++]!()) : this.#held;
    if (!this.#writer.used) this.target.used = undefined;
    if (placed > 0) marks.splice(0, placed);
    this.#held = "";
  }

  /** A component's first root is marked differently from its others, and an earlier sibling may yet write it. */
  #deferring(roots: Roots): Roots {
    const defer = (mark: () => string): string => {
      this.#marks.push(mark);
      return (placeholder ??= randomUUID());
    };
    return {
      attributes: (inner) => defer(() => roots.attributes(inner)),
      merge: (startTag, inner) => defer(() => roots.merge(startTag, inner)),
    };
  }
}
