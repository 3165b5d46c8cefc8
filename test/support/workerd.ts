import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { startDaemon } from "./daemon.js";
import { freePort } from "./port.js";

const workerd = createRequire(import.meta.url)("workerd") as { default: string };

/** Runs one bundled ES module in real workerd, in a folder of its own, until the test ends. Gives its origin. */
export async function startWorkerd(code: string): Promise<string> {
  const port = await freePort();
  const folder = await mkdtemp(join(tmpdir(), "tagalong-workerd-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")],
        # The first date with node:vm is 2025-10-01.
        compatibilityDate = "2025-10-01",
        compatibilityFlags = ["nodejs_compat"],
      ))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
    );`;
  await writeFile(join(folder, "worker.js"), code);
  await writeFile(join(folder, "config.capnp"), config);
  const daemon = await startDaemon(workerd.default, ["serve", "config.capnp"], port, { cwd: folder });
  onTestFinished(() => daemon.stop("SIGKILL"));
  return `http://127.0.0.1:${port}`;
}
