import type { Code } from "../../protocol/manifest.js";

/** What components' scripts have defined, by `<name>.<version>`. */
export const codes = new Map<string, Code>();

/** Takes what was pushed before the runtime started, and whatever is pushed from now on. */
export function takeOverQueue(queue: Code[]): void {
  queue.push = (code: Code) => codes.set(`${code.name}.${code.version}`, code).size;
  for (const code of queue.splice(0)) queue.push(code);
}
