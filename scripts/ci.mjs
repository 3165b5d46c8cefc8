// Runs every check, even after one fails, and ends with one count. A test that did not run counts as failed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const failures = [];
let passed = 0;

const npm = (...args) => spawnSync("npm", args, { stdio: "inherit" }).status === 0;

function check(script) {
  if (npm("run", script)) passed++;
  else failures.push(`npm run ${script}`);
}

function test() {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-ci-"));
  const report = join(folder, "report.json");
  const succeeded = npm("test", "--", "--reporter=default", "--reporter=json", `--outputFile.json=${report}`);
  const files = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")).testResults : [];
  rmSync(folder, { recursive: true });

  const tests = files.flatMap((file) => file.assertionResults);
  for (const { status, fullName } of tests) {
    if (status === "passed") passed++;
    else failures.push(`${fullName} (${status})`);
  }
  // A file that does not load, or an error outside any test, fails the run without failing a test.
  if (!succeeded && !tests.some(({ status }) => status === "failed")) failures.push("npm test");
}

// The linter and the type checker read the installed packages and the built types.
if (npm("run", "setup")) {
  ["lint", "format:check", "typecheck"].forEach(check);
  test();
} else {
  failures.push("npm run setup");
}

for (const failure of failures) console.log(`Failed: ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length ? 1 : 0;
