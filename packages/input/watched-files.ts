import { stampOf } from "./files.js";

/** Reads a template again, and throws if it does not compile. */
type Compile = () => unknown;

/**
 * The source files of a registry's components, for live reload. They are compared by their stamps when somebody asks.
 * Unlike a watcher, that holds no handle, and sees through renames, deleted folders and mounted volumes.
 */
export class WatchedFiles {
  /** How many changes have been seen, to any file and to templates. */
  changes = 0;
  templateChanges = 0;
  readonly #stamps = new Map<string, string>();
  readonly #templates = new Map<string, Compile>();
  /** Templates that have changed, and have not compiled since. */
  readonly #suspects = new Set<string>();

  /** A new file counts as a change, since it may have been saved after it was read. */
  add(path: string): void {
    if (this.#stamps.has(path)) return;
    this.#stamps.set(path, stampOf(path));
    this.changes++;
  }

  addTemplate(path: string, compile: Compile): void {
    this.add(path);
    this.#templates.set(path, compile);
  }

  check(): void {
    for (const [path, before] of this.#stamps) {
      const stamp = stampOf(path);
      if (stamp === before) continue;
      this.#stamps.set(path, stamp);
      this.changes++;
      if (!this.#templates.has(path)) continue;
      this.templateChanges++;
      // This edit may be the one that stops including a deleted template.
      if (stamp) for (const other of this.#suspects) if (!this.#stamps.get(other)) this.#suspects.delete(other);
      this.#suspects.add(path);
    }
  }

  templateErrors(): unknown[] {
    const errors: unknown[] = [];
    for (const path of this.#suspects) {
      try {
        this.#templates.get(path)!();
        this.#suspects.delete(path);
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }
}

/** By registry, so that an integration can add the files that it reads without a public method for that. */
export const watchedFiles = new WeakMap<object, WatchedFiles>();
