import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../../input/describe.js";
import type { WatchedFiles } from "../../../input/watched-files.js";
import type { Changes } from "../../../protocol/reload.js";
import { after, type Eventually } from "../../store/eventually.js";
import { History, type Built } from "./history.js";

/** Milliseconds between two looks at the files. With very many files it is longer, to leave the server most of its time. */
const INTERVAL = 20;
const MAX_SHARE = 0.1;
/** A save may empty or remove a file for a moment, so files must have been still for this long. */
const QUIET = 10;

const sleep = (milliseconds: number): Promise<void> => setTimeout(milliseconds, undefined, { ref: false });

/** What live reload needs of a registry. */
export interface Components {
  files: WatchedFiles;
  /** Builds them afresh, through `observe`. */
  build(names: string[]): Eventually<unknown>;
  /** The files that it was built from, or that its build failed on. */
  sourcesOf(name: string): string[];
  log(message: string): void;
}

/** Finds out what open pages have missed. It works only while one of them is asking. */
export class LiveReload {
  readonly #files: WatchedFiles;
  readonly #history = new History();
  /** The components that responses have needed. Others may be broken without covering any page. */
  readonly #used = new Set<string>();
  #seen = { changes: 0, templateChanges: 0 };
  #isStale = false;
  #updating: Promise<void> | undefined;
  /** Tells this run of the server from the last. */
  #run: string | undefined;

  constructor(private readonly components: Components) {
    this.#files = components.files;
  }

  /** The moment that a page being sent now is up to date with. */
  now(): string {
    this.#look();
    return this.#moment;
  }

  get #moment(): string {
    return `${(this.#run ??= randomUUID())}.${this.#history.step}`;
  }

  /** Takes note of a build of the named components, whoever needs it. */
  observe<Result extends Built>(names: string[], build: () => Eventually<Result[]>): Eventually<Result[]> {
    for (const name of names) this.#used.add(name);
    const fail = (error: unknown): never => {
      this.#watch(names);
      this.#isStale ||= !this.#updating;
      throw error;
    };
    try {
      const result = build();
      return after(result instanceof Promise ? result.catch(fail) : result, (builds) => {
        this.#watch(names);
        for (const built of builds) this.#history.noteBuild(built);
        return builds;
      });
    } catch (error) {
      return fail(error);
    }
  }

  /** Whether some build fails at present. */
  async isFailing(): Promise<boolean> {
    await this.#update();
    return this.#history.errors.length > 0;
  }

  /** Answers once there is news, or else when `mayWait` says no. */
  async changesSince(moment: string, mayWait: () => boolean): Promise<Changes> {
    // What mends an error may be in no file that was read, as when a package is installed.
    this.#isStale ||= this.#history.errors.length > 0;
    for (let took = await this.#update(); moment === this.#moment && mayWait(); took = await this.#update()) {
      await sleep(Math.max(INTERVAL, took / MAX_SHARE));
    }
    const [run, step] = moment.split(".");
    const now = this.#moment;
    const changes = this.#history.since(Number(step));
    return run === this.#run ? { now, ...changes } : { now, ...changes, stylesheets: [], mustReload: true };
  }

  /** Installed packages are many files, and nobody edits them. */
  #watch(names: string[]): void {
    for (const path of names.flatMap((name) => this.components.sourcesOf(name)))
      if (!/[/\\]node_modules[/\\]/.test(path)) this.#files.add(path);
  }

  /** Gives the milliseconds that looking took. */
  async #update(): Promise<number> {
    const start = performance.now();
    this.#look();
    const took = performance.now() - start;
    if (this.#isStale) this.#updating ??= this.#rebuild().finally(() => (this.#updating = undefined));
    await this.#updating;
    return took;
  }

  /** Says whether any file has changed. */
  #look(): boolean {
    this.#files.check();
    const { changes, templateChanges } = this.#files;
    if (changes === this.#seen.changes) return false;
    if (templateChanges !== this.#seen.templateChanges) this.#history.noteReload();
    this.#seen = { changes, templateChanges };
    return (this.#isStale = true);
  }

  async #rebuild(): Promise<void> {
    let errors = await this.#buildWhenStill();
    // A save during the build may have mended them, or been read when half done.
    if (errors.length > 0 && this.#look()) errors = await this.#buildWhenStill();
    for (const error of errors) if (!this.#history.errors.includes(error)) this.components.log(error);
    this.#history.noteErrors(errors);
  }

  /** Gives the messages of what fails. */
  async #buildWhenStill(): Promise<string[]> {
    do await sleep(QUIET);
    while (this.#look());
    this.#isStale = false;
    const failures = [...(await this.#failuresOf([...this.#used])), ...this.#files.templateErrors()];
    return [...new Set(failures.map(messageOf))];
  }

  /** One broken component must not hide the others' changes, so a list that fails is built again in halves. */
  async #failuresOf(names: string[]): Promise<unknown[]> {
    try {
      await this.components.build(names);
      return [];
    } catch (error) {
      if (names.length < 2) return [error];
      const half = names.splice(0, names.length >> 1);
      return [...(await this.#failuresOf(half)), ...(await this.#failuresOf(names))];
    }
  }
}
