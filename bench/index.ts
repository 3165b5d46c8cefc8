// Runs every benchmark, or those named, and prints Markdown.
import { execFileSync, spawnSync } from "node:child_process";
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from "node:os";
import { fileURLToPath } from "node:url";
import { findProgram } from "../scripts/programs.mjs";
import { printTable } from "./report.js";

const BENCHMARKS = [
  "swap",
  "loading",
  "first-page",
  "instances",
  "insertion",
  "clients",
  "start",
  "server",
  "requests",
  "concurrent",
  "scoped",
  "nunjucks",
  "scaling",
  "awkward-html",
  "charset",
  "reload",
  "memory",
  "size",
];

const named = process.argv.slice(2);
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Name any of ${BENCHMARKS.join(", ")}, or none to run them all.`);
  process.exit(1);
}

const chromium = findProgram("chromium") as string | undefined;
const versionOf = (program: string) =>
  /[\d.]{3,}/.exec(execFileSync(program, ["--version"], { stdio: "pipe" }).toString())![0];
printTable("Machine", [
  ["Processor", "Cores", "Memory", "System", "Node", "Chromium", "Load at the start"],
  [
    cpus()[0]?.model ?? "unknown",
    `${availableParallelism()}`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${type()} ${machine()}`,
    process.versions.node,
    chromium ? versionOf(chromium) : "none",
    loadavg()[0]!.toFixed(2),
  ],
]);
if (process.env.QUICK || loadavg()[0]! > availableParallelism()) {
  console.log("**This is a quick run or a busy machine, so its times and verdicts mean little.**\n");
}

// Each has a process of its own, so that none inherits another's heap or compiled code.
const failed = (named.length ? named : BENCHMARKS).filter((name) => {
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  return spawnSync(process.execPath, [...process.execArgv, "--expose-gc", script], { stdio: "inherit" }).status !== 0;
});
if (failed.length) {
  console.error(`These benchmarks failed: ${failed.join(", ")}.`);
  process.exitCode = 1;
}
