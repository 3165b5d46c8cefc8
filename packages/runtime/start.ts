import type { Code } from "../protocol/manifest.js";
import { CODE_QUEUE } from "../protocol/names.js";
import { api } from "./api.js";
import { codes } from "./assets/loader.js";
import { prepareTags } from "./assets/tags.js";
import { startRoots } from "./instances/starter.js";
import { observe } from "./observer.js";
import { until } from "./passes.js";
import { readSettings } from "./settings.js";
import { holdFetch } from "./transports/fetch.js";
import { holdXhr } from "./transports/xhr.js";

export function start(): void {
  const queue = ((self as { [CODE_QUEUE]?: Code[] })[CODE_QUEUE] ??= []);
  // Another copy has the queue. `Components` could not tell us, as Firefox has a global of that name.
  if (queue.push !== [].push) return;

  queue.push = (code: Code) => (codes[`${code.name}.${code.version}`] = code) as never;
  for (const code of queue) queue.push(code);
  self.Components = api;
  readSettings();
  prepareTags();
  void until(startRoots);
  holdFetch();
  holdXhr();
  observe();
}
