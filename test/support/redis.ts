import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { requireProgram } from "../../scripts/programs.mjs";
import { startDaemon } from "./daemon.js";
import { freePort } from "./port.js";

/** Starts a real, empty redis-server. It stops when the test ends. */
export async function startRedis() {
  const port = await freePort();
  const folder = await mkdtemp(join(tmpdir(), "tagalong-redis-"));
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--dir", folder];
  const launch = () => startDaemon(requireProgram("redis"), args, port);
  let daemon = await launch();
  onTestFinished(async () => {
    await daemon.stop("SIGKILL");
    await rm(folder, { recursive: true });
  });
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    /** Kills it, as a crash would. */
    stop: () => daemon.stop("SIGKILL"),
    /** Starts it again on the same port, empty. */
    start: async () => void (daemon = await launch()),
    /** Freezes it: connections stay open and nothing is answered. */
    pause: () => daemon.signal("SIGSTOP"),
    resume: () => daemon.signal("SIGCONT"),
  };
}
