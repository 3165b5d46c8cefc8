import type { TestProject } from "vitest/node";
import { drivers } from "./drivers/index.js";

/** A browser project's global set-up. Only a front tab draws frames, so each worker has a browser for all its files. */
export default async function launch(project: TestProject) {
  const driver = drivers[project.getProvidedContext().browser];
  const browsers = await Promise.all(Array.from({ length: project.config.maxWorkers }, () => driver.launch()));
  project.provide(
    "endpoints",
    browsers.map(({ endpoint }) => endpoint),
  );
  return async () => void (await Promise.all(browsers.map(({ close }) => close())));
}
