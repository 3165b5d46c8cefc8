import type { Head } from "../shared/rewrite.js";

/** Works on a copy, since the headers of a fetched response cannot be changed. A map is far quicker than `Headers`. */
export class WebHead implements Head {
  status: number;
  readonly #headers = new Map<string, string>();
  readonly #cookies: [string, string][] = [];

  constructor(response: Response) {
    this.status = response.status;
    response.headers.forEach((value, name) => {
      if (name === "set-cookie") this.#cookies.push([name, value]);
      else this.#headers.set(name, value);
    });
  }

  /** For a new response. Hono's server for Node sends an object as it is, but an object holds only one cookie. */
  get headers(): Record<string, string> | [string, string][] {
    if (this.#cookies.length > 0) return [...this.#headers, ...this.#cookies];
    const headers: Record<string, string> = {};
    for (const [name, value] of this.#headers) headers[name] = value;
    return headers;
  }

  get(name: string): string | undefined {
    return this.#headers.get(name.toLowerCase());
  }

  set(name: string, value: string): void {
    this.#headers.set(name.toLowerCase(), value);
  }

  delete(name: string): void {
    this.#headers.delete(name.toLowerCase());
  }
}
