/** What an error is about: an asset or a response, or a component. */
export interface Subject {
  url?: string;
  name?: string;
}

export function report(error: unknown, subject: Subject): void {
  console.error("Tagalong:", subject.url ?? subject.name, error);
  announce("error", { error, ...subject });
}

export function announce(type: "error" | "outdated", detail: object): void {
  document.dispatchEvent(new CustomEvent("components:" + type, { detail }));
}

/** Runs code that we do not control, at once, so that its failure stops nothing else. */
export async function guard(subject: Subject, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    report(error, subject);
  }
}
