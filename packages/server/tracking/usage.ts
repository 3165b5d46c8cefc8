import type { RegistryCore, Dependency } from "../registry/registry-core.js";
import { noteMiddleware } from "../registry/missing-middleware.js";
import { after, type Eventually } from "../store/eventually.js";
import type { Edit } from "./edits.js";
import { withInlineVariables, type MarkedRoot } from "./marked-root.js";

/** The components behind `names`, with a warning for each name that the registry does not know. */
export function dependenciesFor(core: RegistryCore, names: Iterable<string>): Eventually<readonly Dependency[]> {
  for (const name of names) {
    if (core.find(name)) continue;
    core.warnOnce(
      `The HTML holds a component "${name}" that is not in the registry, so its assets are not listed. ` +
        `Import the file that defines it, or pass its { registry } as an option.`,
    );
  }
  return after(core.dependenciesOf(names), (dependencies) => {
    if (dependencies.length > 0) noteMiddleware();
    return dependencies;
  });
}

export interface Shared {
  /** The cached variables that the browser has to fetch. */
  keys: Set<string>;
  /** What puts the others inline. */
  edits: Edit[];
}

/** Makes sure that every process can serve what the HTML refers to. Variables that the store did not take go inline. */
export function shareOrInline(
  core: RegistryCore,
  dependencies: readonly Dependency[],
  roots: readonly MarkedRoot[],
  values: ReadonlyMap<string, string>,
  sourceOf: (root: MarkedRoot) => string,
): Eventually<Shared> {
  const keys = new Set(roots.flatMap((root) => root.keys));
  // Taken first: a value may leave this process's memory while the store keeps it waiting.
  const known = new Map([...keys].map((key) => [key, values.get(key) ?? core.stored.valueOf(key)]));
  return after(core.share(dependencies, values, keys), (isShared) => {
    if (isShared) return { keys, edits: [] };

    const valueOf = (key: string): string | undefined => known.get(key) ?? core.stored.valueOf(key);
    const edits = roots.map((root) => ({
      start: root.tag.start,
      end: root.tag.end,
      text: withInlineVariables(sourceOf(root), root, valueOf, core.settings.styleAttribute),
    }));
    return { keys: new Set([...keys].filter((key) => valueOf(key) === undefined)), edits };
  });
}
