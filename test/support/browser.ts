import { afterAll, inject } from "vitest";
import type { Connection, TabOptions } from "./drivers/driver.js";

/** The browser that this test is running in. */
export const browserName = inject("browser");

let connection: Promise<Connection> | undefined;

export async function newTab(options: TabOptions) {
  if (!browserName) throw new Error("Only tests in test/browser can open a page. Move this test there.");
  const endpoint = inject("endpoints")[Number(process.env.VITEST_POOL_ID) - 1];
  connection ??= import("./drivers/index.js").then(({ drivers }) => drivers[browserName].connect(endpoint));
  return (await connection).newTab(options);
}

afterAll(async () => (await connection)?.disconnect());
