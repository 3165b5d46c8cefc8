import { describe } from "../../input/describe.js";

/** A component, as far as `view` needs it. */
export interface Viewable {
  handle(request: Request, params?: Readonly<Record<string, string>>): Promise<Response>;
}

export function checkViewable(component: unknown): void {
  if (typeof (component as Partial<Viewable> | undefined)?.handle === "function") return;
  throw new TypeError(
    `view(): expected a component, but got ${describe(component)}. Pass it without calling it: view(Card).`,
  );
}
