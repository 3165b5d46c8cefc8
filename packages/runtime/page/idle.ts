import { page } from "./dom.js";

/** Safari has no `requestIdleCallback`. */
const PAUSE = 200;

/** Runs an action once the page has loaded and the browser has nothing else to do. */
export function whenIdle(action: () => void): void {
  const ask = (): unknown => ("requestIdleCallback" in self ? requestIdleCallback(action) : setTimeout(action, PAUSE));
  if (page.readyState === "complete") ask();
  else addEventListener("load", ask);
}
