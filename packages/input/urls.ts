import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Also for a `URL` of another class, as jsdom's is. */
export function isUrl(value: unknown): value is URL {
  return value instanceof URL || Object.prototype.toString.call(value) === "[object URL]";
}

interface UnderVitest {
  __vitest_worker__?: { config?: { root?: string } };
  location?: { origin: string };
}

/**
 * For a test with a DOM, Vitest turns `new URL("./card.css", import.meta.url)` into the URL that Vite would serve the
 * file at. This turns it back.
 */
export function fileServedByVitest(url: URL): URL | undefined {
  const { __vitest_worker__: worker, location } = globalThis as UnderVitest;
  if (!worker || url.origin !== location?.origin) return undefined;
  const path = decodeURIComponent(url.pathname);
  const outsideRoot = /^\/@fs(?:\/(?=[a-z]:)|(?=\/))(.*)/i.exec(path)?.[1];
  const file = outsideRoot ?? join(worker.config?.root ?? process.cwd(), path);
  return existsSync(file) ? pathToFileURL(file) : undefined;
}
