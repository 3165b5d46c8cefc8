import { messageOf } from "../../input/describe.js";

/** What a render throws: it names the path of components to the fault, and has the fault as its cause. */
export class RenderError extends Error {
  override name = "RenderError";

  constructor(path: readonly string[], cause: unknown) {
    const shown = path.length > 12 ? [...path.slice(0, 6), "…", ...path.slice(-5)] : path;
    const where = path.length > 1 ? ` (in ${shown.join(" > ")})` : "";
    super(`Component "${path.at(-1)}": ${messageOf(cause)}${where}`, { cause });
  }
}

/** Runs a step of a definition, and puts the component's name on any error. */
export function naming<T>(name: string, step: () => T): T {
  return prefixing(`Component "${name}": `, step);
}

/** Within `naming`, adds the field that a step reads. */
export function inField<T>(field: string, step: () => T): T {
  return prefixing(`in ${field}, `, step);
}

function prefixing<T>(prefix: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw new Error(prefix + messageOf(cause), { cause });
  }
}
