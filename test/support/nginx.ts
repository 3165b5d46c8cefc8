import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { requireProgram } from "../../scripts/programs.mjs";
import { startDaemon } from "./daemon.js";
import { freePort } from "./port.js";

/**
 * Starts a real nginx with default settings as a proxy for loopback ports, which take turns if there are several.
 * It stops when the test ends.
 */
export async function startNginx(...upstreams: number[]) {
  const port = await freePort();
  const folder = await mkdtemp(join(tmpdir(), "tagalong-nginx-"));
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  await writeFile(
    join(folder, "nginx.conf"),
    `daemon off;
    master_process off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${temporary.join("\n")}
      upstream app { ${upstreams.map((upstream) => `server 127.0.0.1:${upstream};`).join(" ")} }
      server {
        listen 127.0.0.1:${port};
        location / { proxy_pass http://app; }
      }
    }`,
  );
  const daemon = await startDaemon(requireProgram("nginx"), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], port);
  onTestFinished(async () => {
    await daemon.stop("SIGKILL");
    await rm(folder, { recursive: true });
  });
  return { port, origin: `http://127.0.0.1:${port}` };
}
