import { createRegistry, registry, trackDependencies, type RegistryOptions } from "tagalong";
import type { Order } from "./orders.js";
import { table } from "./tagalong.js";

/** Renders the table to the bytes of a fragment, with its components under other options. */
export function tableWith(options: RegistryOptions, orders: Order[]): () => Promise<Buffer> {
  const other = createRegistry(options);
  for (const component of Object.values(registry.all())) other.register(component);
  return async () => Buffer.from((await trackDependencies(() => table(orders), { registry: other })).html);
}
