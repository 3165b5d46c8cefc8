import type { TestProject } from "vitest/node";
import { drivers } from "./drivers/index.js";

/** A browser project's global set-up: one browser serves all its files. */
export default async function launch(project: TestProject) {
  const { endpoint, close } = await drivers[project.getProvidedContext().browser].launch();
  project.provide("endpoint", endpoint);
  return close;
}
