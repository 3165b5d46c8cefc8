/** `QUICK=1` takes one sample of everything: enough to check that a benchmark works, and useless as a figure. */
const QUICK = Boolean(process.env.QUICK);

export interface Rounds {
  warmUp: number;
  rounds: number;
}

/**
 * Samples each contender once a round, so that a slow spell of the machine falls on all of them. Each round has
 * another order, so that none always inherits the same neighbour's garbage.
 */
export async function interleave<Contender, Sample>(
  contenders: readonly Contender[],
  counts: Rounds,
  sample: (contender: Contender) => Promise<Sample>,
): Promise<Map<Contender, Sample[]>> {
  const { warmUp, rounds } = QUICK ? { warmUp: 0, rounds: 1 } : counts;
  const samples = new Map(contenders.map((contender) => [contender, [] as Sample[]]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const contender of shuffled(contenders)) {
      const result = await sample(contender);
      if (round >= 0) samples.get(contender)!.push(result);
    }
  }
  return samples;
}

function shuffled<Item>(items: readonly Item[]): Item[] {
  const rest = [...items];
  return items.map(() => rest.splice(Math.floor(Math.random() * rest.length), 1)[0]!);
}

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)]!;
}

export const median = (values: readonly number[]) => quantile(values, 0.5);

/** The mean milliseconds of several runs in a row, so that they pay for collecting their own garbage. */
export async function time(runs: number, work: () => unknown): Promise<number> {
  const start = performance.now();
  for (let run = 0; run < runs; run++) await work();
  return (performance.now() - start) / runs;
}
