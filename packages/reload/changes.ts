import { HEADER } from "../protocol/names.js";
import { RELOAD_CHANGES, type Changes } from "../protocol/reload.js";

/** Milliseconds before a server that is down, or one that may not be kept waiting, is asked again. */
const PAUSE = 200;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAUSE));

/** Asks until the server answers. With `wait`, it answers when there is news, or after a while. */
export async function askForChanges(script: string, since: string, wait?: "short" | "long"): Promise<Changes> {
  const url = new URL(`${RELOAD_CHANGES}?since=${since}`, script);
  for (;;) {
    try {
      return await (wait ? waitInTurn(url, wait) : ask(url));
    } catch {
      await pause();
    }
  }
}

/**
 * A site has six connections for all its tabs, so only one tab waits at a time. News ends its wait, and those in line
 * behind it are then answered at once. Each moment has its own line, or a tab that is behind would be held up by one
 * that is up to date. Without locks, which need HTTPS or localhost, nobody waits.
 */
async function waitInTurn(url: URL, wait: string): Promise<Changes> {
  if (isSecureContext && origin !== "null") {
    return navigator.locks.request(url.href, () => ask(`${url.href}&wait=${wait}`));
  }
  await pause();
  return ask(url);
}

async function ask(url: URL | string): Promise<Changes> {
  const response = await fetch(url, { headers: { [HEADER]: "ignore" } });
  const changes = (await response.json()) as Changes;
  // A proxy may answer for a server that is down, and so may a server that has the option off.
  if (!changes.now) throw new Error("These are no changes.");
  return changes;
}
