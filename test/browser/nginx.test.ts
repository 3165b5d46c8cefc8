import { execFile } from "node:child_process";
import { cp, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { requireProgram } from "../../scripts/programs.mjs";
import { startDaemon } from "../support/daemon.js";
import { freePort, openPage } from "../support/index.js";

/** Runs the example as its configuration says, in a copy that has no sources, and on a free port. */
async function startExample() {
  const root = await mkdtemp(join(tmpdir(), "tagalong-nginx-"));
  onTestFinished(() => rm(root, { recursive: true }));
  const folder = join(root, "examples/nginx");
  await cp("examples/nginx/public", join(folder, "public"), { recursive: true });
  await symlink(resolve("node_modules"), join(root, "node_modules"));
  const collect = [
    "--import",
    "tsx",
    "packages/cli/index.ts",
    "collect",
    "examples/nginx/components",
    "--out",
    join(folder, "public/components"),
  ];
  await promisify(execFile)(process.execPath, collect);

  const port = await freePort();
  const config = await readFile("examples/nginx/nginx.conf", "utf8");
  await writeFile(join(folder, "nginx.conf"), config.replace(":8080", `:${port}`));
  const nginx = await startDaemon(requireProgram("nginx"), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], port);
  onTestFinished(() => nginx.stop("SIGKILL"));
  return `http://127.0.0.1:${port}`;
}

/** Notes each root that is drawn in the browser's default colour. */
function watchForUnstyledRoots() {
  requestAnimationFrame(function look() {
    for (const root of document.querySelectorAll("[data-comp]")) {
      const isVisible = root.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      if (isVisible && getComputedStyle(root).color === "rgb(0, 0, 0)") probe.unstyled.push(root.className);
    }
    requestAnimationFrame(look);
  });
}

test("nginx alone serves a first page and an htmx swap, with their styles and clients", async () => {
  const origin = await startExample();
  const page = await openPage(origin, { before: watchForUnstyledRoots });
  await page.waitFor(() => /\d:\d\d/.test(document.querySelector(".clock")!.textContent));
  expect(await page.style(".clock", "color")).toBe("rgb(0, 128, 0)");

  const counters = () => page.evaluate(() => [...document.querySelectorAll(".counter")].map((one) => one.textContent));
  await page.click("#add");
  await expect.poll(counters).toEqual(["Pressed 3 times"]);
  await page.click(".counter");
  await page.click("#add");
  await expect.poll(counters).toEqual(["Pressed 3 times", "Pressed 4 times"]);
  expect(await page.style(".counter", "color")).toBe("rgb(0, 128, 128)");
  expect(await page.problems()).toEqual([]);

  const manifest = await fetch(`${origin}/components/manifest/counter.json`);
  const [{ css }] = await manifest.json();
  const caching = [manifest, await fetch(origin + css[0])].map(({ headers }) => headers.get("cache-control"));
  expect(caching).toEqual(["no-cache", "public, max-age=31536000, immutable"]);
});
