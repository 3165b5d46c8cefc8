import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

// An alarm, to make growth a decision. It is no reason to make the code harder to read.
test("the runtime is at most 10,752 bytes gzipped", () => {
  const code = readFileSync(new URL("../../dist/runtime.min.js", import.meta.url));
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(10_752);
});

test("importing the runtime on a server does nothing", async () => {
  const before = fetch;
  await import("tagalong/runtime");
  expect(fetch).toBe(before);
  expect("Components" in globalThis).toBe(false);
});
