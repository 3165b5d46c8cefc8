import { report } from "../page/report.js";
import { prefix } from "../page/settings.js";
import { now, wake, type State, type Wait } from "../page/wait.js";
import type { Resource } from "./resource.js";

const TRIES = 3;
const BACK_OFF = 200;

/** Says how far a resource has come, and makes an attempt if one is due. That may find it done at once. */
export function download(resource: Resource, wait: Wait, attempt: () => Promise<unknown>): State {
  if (resource.state === "idle") {
    if (resource.failedAt > wait.since) return "failed";
    resource.isOurs = true;
    void follow(resource, attempt);
  }
  if (resource.state === "done") return "done";
  resource.waits.add(wait);
  return "loading";
}

/** Records how an attempt ends, be it ours or that of a tag in the page. */
export async function follow(resource: Resource, attempt: () => Promise<unknown>): Promise<void> {
  const { url } = resource;
  resource.state = "loading";
  try {
    await attempt();
    finish(resource, "done");
  } catch {
    if (++resource.failures % TRIES) {
      await new Promise((resolve) => setTimeout(resolve, BACK_OFF * (resource.failures % TRIES)));
    } else {
      resource.failedAt = now();
      report(
        { url },
        Error(`Could not load ${url}${url.startsWith(prefix + "cache/") ? ": gone from the store?" : ""}`),
      );
    }
    finish(resource, "idle");
  }
}

/** Ends an attempt, and tells those that wait. What is done stays so, whoever saw to it. */
export function finish(resource: Resource, state: "idle" | "done"): void {
  if (resource.state !== "done") resource.state = state;
  wake(resource.waits);
  resource.waits.clear();
}
