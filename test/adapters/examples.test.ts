import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

test.each(["node", "express", "fastify", "hono"])(
  "the %s example serves its page, a counter and the counter's code",
  async (name) => {
    const server = spawn(process.execPath, ["--import", "tsx", `examples/${name}/server.ts`], {
      cwd: fileURLToPath(new URL("../..", import.meta.url)),
      env: { ...process.env, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => void server.kill());
    const { value: origin } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const text = async (path) => (await fetch(origin + path)).text();

    expect(await text("/")).toMatch(/<script src="\/components\/runtime\.js.*>Add</s);
    const counter = await fetch(`${origin}/counter`);
    expect(counter.headers.has("component-dependencies")).toBe(true);
    const [script] = /\/components\/code\/counter\.\w+\.js/.exec(await counter.text())!;
    expect(await text(script)).toContain("addEventListener");
  },
  120_000,
);
