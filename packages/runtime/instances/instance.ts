import type { Token } from "../../protocol/token.js";
import { functions } from "../components/functions.js";
import { guard } from "../page/report.js";

/** One run of a component's function, from its start to its clean-up. */
export class Instance {
  /** "starting" lasts for as long as a promise that the function has returned. */
  state: "starting" | "running" | "stopped" = "starting";
  #controller: AbortController | undefined;
  #cleanUp: (() => unknown) | undefined;

  /** Calls the function at once, and resolves to its result. */
  async start({ name, id, hash }: Omit<Token, "joins">, variables: unknown, elements: HTMLElement[]): Promise<unknown> {
    const signal = (): AbortSignal => this.#signal();
    try {
      const result = await functions.get(name)!({
        $id: id,
        $name: name,
        $data: hash ? (functions.get(`${name}:${hash}`) as () => unknown)() : variables,
        $els: elements,
        get $signal() {
          return signal();
        },
      });
      if (typeof result === "function") this.#cleanUp = () => guard({ name }, result as () => unknown);
      return result;
    } catch (error) {
      // To be cut short by its own `$signal` is how an instance is meant to end.
      if (this.state !== "stopped" || error !== signal().reason) throw error;
    } finally {
      if (this.state === "stopped") this.stop();
      else this.state = "running";
    }
  }

  stop(): void {
    this.state = "stopped";
    this.#controller?.abort();
    this.#cleanUp?.();
    this.#cleanUp = undefined;
  }

  /** Made on first use: most instances never ask, and controllers are dear. */
  #signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.state === "stopped") this.#controller.abort();
    return this.#controller.signal;
  }
}
