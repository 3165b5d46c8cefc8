import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const { paths } = JSON.parse(readFileSync(new URL("tsconfig.base.json", import.meta.url), "utf8")).compilerOptions;

// WebKit's driver hangs now and then, so it runs only when it is asked for.
const browsers = process.argv.includes("webkit") ? ["webkit"] : ["chromium", "firefox"];

const browserProject = (browser) => ({
  extends: true,
  test: {
    name: browser,
    include: ["test/browser/**/*.test.{ts,tsx}"],
    // A file named like heap.chromium.test.ts needs what only Chromium can measure.
    exclude: browser === "chromium" ? [] : ["**/*.chromium.test.ts"],
    provide: { browser },
    globalSetup: "test/support/launch.ts",
    testTimeout: 60_000,
  },
});

export default defineConfig({
  resolve: {
    // Tests import the package by its name and get the source.
    alias: Object.entries(paths)
      .filter(([name]) => name.startsWith("tagalong"))
      .map(([name, [file]]) => ({
        find: new RegExp(`^${name}$`),
        replacement: fileURLToPath(new URL(file, import.meta.url)),
      })),
  },
  test: {
    // Each worker has browsers of its own, so more would cost more than they gain.
    maxWorkers: browsers.includes("webkit") ? 1 : Math.min(availableParallelism(), 4),
    testTimeout: 30_000,
    hookTimeout: 60_000,
    // A failure shows the whole of what a page recorded.
    chaiConfig: { truncateThreshold: 1000 },
    expect: { poll: { timeout: 20_000, interval: 20 } },
    projects: [
      { extends: true, test: { name: "node", include: ["test/**/*.test.{ts,tsx}"], exclude: ["test/browser/**"] } },
      ...browsers.map(browserProject),
    ],
  },
});
