/** A promise whose outcome can be read without waiting, which code that must run ahead of Alpine cannot afford. */
export type Task = Promise<unknown> & { done?: boolean; failed?: boolean };

const pending = new Set<Promise<unknown>>();
let listener: () => void;

/** Whether the first page is still being parsed. */
export let parsing = true;

export function endParsing(): void {
  parsing = false;
}

/** Sets what to call whenever a task ends. */
export function onProgress(callback: () => void): void {
  listener = callback;
}

export function track(task: Task): Task {
  const marked = task.then(
    () => (task.done = true),
    () => (task.failed = true),
  );
  stayBusy(marked.then(listener));
  return task;
}

/** Keeps `settled()` waiting. */
export function stayBusy(work: Promise<unknown>): void {
  pending.add(work);
  void work.finally(() => pending.delete(work));
}

export async function settled(): Promise<void> {
  do await Promise.all(pending);
  while (pending.size);
}

export function sleep(milliseconds?: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function nextEvent(target: EventTarget, type: string): Promise<unknown> {
  return new Promise((resolve) => target.addEventListener(type, resolve));
}
