import type { Lookahead, Pending, Siblings, Started, Writer } from "../html/writer.js";
import { Branch } from "./branch.js";
import { currentScope, runInScope, type Ancestor, type Scope } from "./scope.js";

/** Decides, for one writer, whether siblings start together. */
export class Concurrency implements Lookahead {
  constructor(
    readonly path: readonly Ancestor[],
    readonly isStopped: () => boolean = () => false,
  ) {}

  start(writer: Writer, siblings: Siblings): Started | undefined {
    const { depth } = siblings;
    const scope = currentScope();
    const path = this.path.slice(0, depth);
    // Outside any component and any tracked render, only the component that is waiting knows of a registry.
    const settings = (scope.registry ?? (path.at(-1) ?? this.path[depth])?.home)?.settings;
    const wishes = path.map(({ checked }) => checked.definition.concurrent);
    if (!settings || wishes.includes(false) || !(settings.concurrent || wishes.includes(true))) return undefined;
    return new Branches(writer, siblings, { ...scope, path }, settings.limits.concurrency);
  }
}

/** The siblings of content that is waiting. They start early, and are written in order. */
class Branches implements Started {
  /** By the index of the sibling, until it is written. */
  readonly #branches = new Map<number, Branch>();
  /** The index of the next to start. */
  #next: number;
  /** How many async siblings have started and are not yet written, apart from the one whose turn it is. */
  #ahead = 0;

  constructor(
    private readonly writer: Writer,
    private readonly siblings: Siblings,
    private readonly scope: Scope,
    private readonly limit: number,
  ) {
    this.#next = siblings.first;
    this.#startMore();
  }

  write(index: number): Pending {
    const branch = this.#branches.get(index);
    this.#branches.delete(index);
    if (!branch) {
      this.#next = Math.max(this.#next, index + 1);
      return this.writer.write(this.siblings.items[index], this.siblings.roots);
    }
    if (branch.pending) this.#ahead--;
    if (!branch.failure) this.#startMore();
    return branch.finish();
  }

  stop(): void {
    for (const branch of this.#branches.values()) branch.stop();
  }

  #startMore(): void {
    const { items, roots } = this.siblings;
    const outer = this.writer.lookahead!;
    while (this.#next < items.length && this.#ahead < this.limit - 1 && !outer.isStopped()) {
      const index = this.#next++;
      const content = items[index];
      if (!canRunAhead(content)) continue;
      const path = [...this.scope.path];
      const branch: Branch = new Branch(
        this.writer,
        new Concurrency(path, () => branch.isStopped || outer.isStopped()),
      );
      runInScope({ ...this.scope, path }, () => branch.start(content, roots));
      this.#branches.set(index, branch);
      if (branch.pending) this.#ahead++;
      // Nothing after a failure will be written.
      if (branch.failure) this.#next = items.length;
    }
  }
}

/** Text has nothing to start, and an iterator may make its items from what was rendered before it. */
function canRunAhead(content: unknown): boolean {
  return typeof content === "object" && content !== null && (Array.isArray(content) || !(Symbol.iterator in content));
}
