import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

test("the runtime is at most 5,120 bytes gzipped", () => {
  const code = readFileSync(new URL("../../dist/runtime.min.js", import.meta.url));
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(5120);
});

test("importing the runtime on a server does nothing", async () => {
  const before = fetch;
  await import("tagalong/runtime");
  expect(fetch).toBe(before);
  expect("Components" in globalThis).toBe(false);
});
