/** Whatever is loading or about to start. */
const busy = new Set<unknown>();
const idlers: (() => void)[] = [];

export function setBusy(subject: unknown, isBusy: boolean): void {
  if (isBusy) busy.add(subject);
  else busy.delete(subject);
  if (!busy.size) for (const wake of idlers.splice(0)) wake();
}

export async function settled(): Promise<void> {
  // The caller's changes to the page are seen in a microtask.
  await Promise.resolve();
  while (busy.size) await new Promise<void>((resolve) => idlers.push(resolve));
}
