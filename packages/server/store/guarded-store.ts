import { messageOf } from "../../input/describe.js";
import type { Logger } from "../component/registry-interface.js";
import type { Store } from "./store.js";

/** The version of what is stored. A new format gets a new version, and the old one stays readable. */
const versioned = (key: string): string => `v1:${key}`;
const PROBE_INTERVAL = 1000;
/** A client such as ioredis queues what it cannot send. With this many calls unanswered, it gets one a minute. */
const MAX_UNANSWERED = 32;
const SLOW_PROBE_INTERVAL = 60_000;
const SMALL_PROBE = new Map([["probe", "1"]]);

/** A store that cannot fail or hang a response: each wait is bounded, and an outage is logged once. */
export class GuardedStore {
  /** Counts outages. The store may have lost what it held before the latest. */
  outages = 0;
  #isDown = false;
  #lastProbe = -Infinity;
  #unanswered = 0;

  constructor(
    private readonly store: Store,
    private readonly timeout: number,
    private readonly logger: Logger,
  ) {}

  get isShared(): boolean {
    return !this.store.local;
  }

  /** False while a write would be turned away. */
  get isWorthTrying(): boolean {
    const interval = this.#isSwamped ? SLOW_PROBE_INTERVAL : PROBE_INTERVAL;
    return !this.#isDown || performance.now() >= this.#lastProbe + interval;
  }

  get #isSwamped(): boolean {
    return this.#isDown && this.#unanswered >= MAX_UNANSWERED;
  }

  /** `undefined` if the store did not answer. */
  async get(keys: readonly string[]): Promise<(string | undefined)[] | undefined> {
    return this.#isSwamped ? undefined : this.#bounded(() => this.store.get(keys.map(versioned)));
  }

  /**
   * Whether the entries can now be read. During an outage nobody waits: one write a second tries the store again.
   * `onWritten` runs when the store has them, even if that is too late for the response.
   */
  async set(entries: ReadonlyMap<string, string>, renew: readonly string[], onWritten?: () => void): Promise<boolean> {
    if (!this.#isDown || !this.isShared) return this.#write(entries, renew, onWritten);
    if (this.isWorthTrying) {
      this.#lastProbe = performance.now();
      // Behind a call that is still waiting, a page's values would only pile up.
      void (this.#unanswered > 0 ? this.#write(SMALL_PROBE, []) : this.#write(entries, renew, onWritten));
    }
    return false;
  }

  async #write(
    entries: ReadonlyMap<string, string>,
    renew: readonly string[],
    onWritten?: () => void,
  ): Promise<boolean> {
    const isProbe = this.#isDown;
    const written = await this.#bounded(async () => {
      await this.store.set(new Map([...entries].map(([key, value]) => [versioned(key), value])), renew.map(versioned));
      onWritten?.();
      return true;
    });
    // Only a timely answer ends an outage, or a slow store would make every other response wait.
    if (written && isProbe) this.#recovered();
    return written ?? false;
  }

  async #bounded<T>(operation: () => Promise<T>): Promise<T | undefined> {
    const wasDown = this.#isDown;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_resolve, reject) => {
      // After a long render the answer may be waiting behind the timer, so it gets one more turn of the event loop.
      timer = setTimeout(() => setImmediate(reject, new Error(`no answer within ${this.timeout} ms`)), this.timeout);
    });
    try {
      return await Promise.race([late, this.#counted(operation)]);
    } catch (error) {
      // What began during an outage says nothing about the store since.
      if (!wasDown) this.#failed(error);
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }

  async #counted<T>(operation: () => Promise<T>): Promise<T> {
    this.#unanswered++;
    try {
      return await operation();
    } finally {
      this.#unanswered--;
    }
  }

  #failed(error: unknown): void {
    if (this.#isDown) return;
    this.#isDown = true;
    this.outages++;
    this.logger.warn?.(`The store failed, so variables go inline until it recovers: ${messageOf(error)}`);
  }

  #recovered(): void {
    if (this.#isDown) this.logger.info?.("The store has recovered.");
    this.#isDown = false;
  }
}
