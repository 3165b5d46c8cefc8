import type { Catalog, Dependency } from "../registry/catalog.js";
import { noteDelivery } from "../registry/delivery.js";
import type { Edit } from "./edits.js";
import { withInlineVariables, type MarkedRoot } from "./marked-root.js";

/** The components behind `names`, with a warning for each name that the registry does not know. */
export function dependenciesFor(catalog: Catalog, names: Iterable<string>): Dependency[] {
  for (const name of names) {
    if (catalog.find(name)) continue;
    catalog.warnOnce(
      `The HTML holds a component "${name}" that is not in the registry, so its assets are not listed. ` +
        `Import the file that defines it, or pass its { registry } as an option.`,
    );
  }
  const dependencies = catalog.dependenciesOf(names);
  if (dependencies.length > 0) noteDelivery();
  return dependencies;
}

export interface Shared {
  /** The cached variables that the browser has to fetch. */
  keys: Set<string>;
  /** What puts the others inline. */
  edits: Edit[];
}

/** Makes sure that every process can serve what the HTML refers to. Variables that the store did not take go inline. */
export async function shareOrInline(
  catalog: Catalog,
  dependencies: readonly Dependency[],
  roots: readonly MarkedRoot[],
  values: ReadonlyMap<string, string>,
  sourceOf: (root: MarkedRoot) => string,
): Promise<Shared> {
  const keys = new Set(roots.flatMap((root) => root.keys));
  // Taken first: a value may leave this process's memory while the store keeps it waiting.
  const known = new Map([...keys].map((key) => [key, values.get(key) ?? catalog.depot.valueOf(key)]));
  if (await catalog.share(dependencies, values, keys)) return { keys, edits: [] };

  const valueOf = (key: string): string | undefined => known.get(key) ?? catalog.depot.valueOf(key);
  const edits = roots.map((root) => ({
    start: root.tag.start,
    end: root.tag.end,
    text: withInlineVariables(sourceOf(root), root, valueOf, catalog.settings.styleAttribute),
  }));
  return { keys: new Set([...keys].filter((key) => valueOf(key) === undefined)), edits };
}
