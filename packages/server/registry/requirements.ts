import { suggest } from "../../input/options.js";
import type { CheckedDefinition } from "../component/checked-definition.js";

/** Which components require which. A chain may be thousands long, so nothing here recurses along one. */
export class Requirements {
  /** By the name that they require, whether or not it is defined yet. */
  readonly #requirers = new Map<string, Set<string>>();
  readonly #depths = new Map<CheckedDefinition, number>();

  constructor(private readonly definitions: ReadonlyMap<string, CheckedDefinition>) {}

  /** Takes note of a definition that is about to be added, unless it would close a cycle. */
  add(checked: CheckedDefinition): void {
    this.#refuseCycle(checked);
    for (const required of requiredBy(checked)) {
      this.#requirers.set(required, (this.#requirers.get(required) ?? new Set<string>()).add(checked.name));
    }
    this.forgetDepths();
  }

  forgetDepths(): void {
    this.#depths.clear();
  }

  /** The named components and what they require, nearest first. Unknown names are left out. */
  *closureOf(names: Iterable<string>): Generator<CheckedDefinition> {
    const needed = new Set(names);
    for (const name of needed) {
      const checked = this.definitions.get(name);
      if (!checked) continue;
      yield checked;
      for (const required of checked.requires) needed.add(required);
    }
  }

  /** One more than the deepest component that it requires or extends. */
  depthOf(checked: CheckedDefinition): number {
    const depths = this.#depths;
    const stack = [checked];
    while (!depths.has(checked)) {
      const bases = this.#basesOf(stack.at(-1)!);
      const unknown = bases.filter((base) => !depths.has(base));
      for (const base of unknown) stack.push(base);
      if (unknown.length > 0) continue;
      depths.set(stack.pop()!, 1 + bases.reduce((deepest, base) => Math.max(deepest, depths.get(base)!), -1));
    }
    return depths.get(checked)!;
  }

  #basesOf({ name, parent, requires }: CheckedDefinition): CheckedDefinition[] {
    const bases = requires.map((required) => {
      const base = this.definitions.get(required);
      if (base) return base;
      throw new Error(
        `Component "${name}": requires "${required}", which is not in its registry. Import the file that defines it. ` +
          suggest(required, [...this.definitions.keys()]),
      );
    });
    return parent ? [...bases, parent] : bases;
  }

  /**
   * Searches down from the component, and in step with that up from it. Once all above it is known, the search down
   * keeps to those. So it costs as much as the smaller side, in whatever order a chain is defined.
   */
  #refuseCycle(checked: CheckedDefinition): void {
    const { name } = checked;
    const above = new Set([name]);
    const climb = above.values();
    const reachedFrom = new Map(requiredBy(checked).map((required) => [required, name]));
    for (const below of reachedFrom.keys()) {
      if (below === name) throw cycleError(name, reachedFrom);
      const step = climb.next();
      if (!step.done) for (const requirer of this.#requirers.get(step.value) ?? []) above.add(requirer);
      else if (!above.has(below)) continue;
      const definition = this.definitions.get(below);
      for (const next of definition ? requiredBy(definition) : []) {
        if (!reachedFrom.has(next)) reachedFrom.set(next, below);
      }
    }
  }
}

/** An ancestor's requirements count towards the depth, even where they are overridden. */
function requiredBy(checked: CheckedDefinition): string[] {
  const lineage = [checked];
  for (const { parent } of lineage) if (parent) lineage.push(parent);
  return lineage.flatMap(({ requires }) => requires);
}

function cycleError(name: string, reachedFrom: ReadonlyMap<string, string>): Error {
  const path = [name];
  do path.push(reachedFrom.get(path.at(-1)!)!);
  while (path.at(-1) !== name);
  return new Error(
    `Component "${name}": requires forms a cycle: ${path.reverse().join(" > ")}. Move what they share into a third component.`,
  );
}
