import { page } from "./dom.js";

/** What an error is about: an asset or a response, or a component. */
type Subject = { url: string } | { name: string };

export function report(subject: Subject, error: unknown): void {
  if (error instanceof ReferenceError) {
    error.message += " in the browser: pass values in jsData, and list libraries in media";
  }
  console.error("Tagalong:", ...Object.values(subject), error);
  announce("error", { error, ...subject });
}

export function announce(type: "error" | "outdated", detail: object): void {
  page.dispatchEvent(new CustomEvent("components:" + type, { detail }));
}

/** Runs, at once, something whose failure must stop nothing else. */
export async function guard<Result>(subject: Subject, action: () => Result): Promise<Awaited<Result> | undefined> {
  try {
    return await action();
  } catch (error) {
    report(subject, error);
  }
}
