import type { Code } from "../protocol/manifest.js";
import { CODE_QUEUE } from "../protocol/names.js";
import { api } from "./api.js";
import { codes } from "./assets/codes.js";
import { prepareTags } from "./assets/tags.js";
import { watchAlpine } from "./instances/alpine.js";
import { observe } from "./observer.js";
import { readSettings } from "./page/settings.js";
import { holdFetch } from "./transports/fetch.js";
import { holdXhr } from "./transports/xhr.js";

declare const self: { [CODE_QUEUE]?: unknown; Components: unknown };

export function start(): void {
  // An element with that id would be found under the name too.
  if (!Array.isArray(self[CODE_QUEUE])) self[CODE_QUEUE] = [];
  const queue = self[CODE_QUEUE] as Code[];
  // Another copy has the queue. `Components` could not tell us, as Firefox has a global of that name.
  if (queue.push !== [].push) return;

  queue.push = (code: Code) => (codes[`${code.name}.${code.version}`] = code) as never;
  for (const code of queue) queue.push(code);
  self.Components = api;
  readSettings();
  prepareTags();
  holdFetch();
  holdXhr();
  watchAlpine();
  observe();
}
