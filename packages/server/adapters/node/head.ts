import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { Head } from "../shared/rewrite.js";

export class NodeHead implements Head {
  constructor(private readonly response: ServerResponse) {}

  get status(): number {
    return this.response.statusCode;
  }

  set status(status: number) {
    const { response } = this;
    response.statusCode = status;
    if (response.req.httpVersionMajor < 2) response.statusMessage &&= "";
  }

  get(name: string): string | undefined {
    return this.response.getHeader(name)?.toString();
  }

  set(name: string, value: string): void {
    this.response.setHeader(name, value);
  }

  delete(name: string): void {
    // Node takes the removal of a header that is not there as a wish never to send it.
    if (this.response.hasHeader(name)) this.response.removeHeader(name);
  }
}

/** `writeHead` takes an object, a list of pairs, or names and values in turn. */
export function setHeaders(response: ServerResponse, headers: unknown): void {
  const flat = (Array.isArray(headers) ? headers : Object.entries((headers ?? {}) as OutgoingHttpHeaders)) as unknown[];
  const list = (Array.isArray(flat[0]) ? flat.flat() : flat) as string[];
  const seen = new Set<string>();
  for (let index = 0; index < list.length; index += 2) {
    const [name, value] = [list[index]!, list[index + 1]!];
    if (seen.has(name.toLowerCase())) response.appendHeader(name, value);
    else response.setHeader(name, value);
    seen.add(name.toLowerCase());
  }
}
