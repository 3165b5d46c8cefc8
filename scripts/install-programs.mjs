// Installs the browsers and servers that its arguments name, as root on Debian. Elsewhere it says what to run.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findProgram, programs } from "./programs.mjs";

const needed = process.argv.slice(2);
const findMissing = () => needed.filter((name) => !findProgram(name));
const isDebian = () => existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
const installArguments = (names) => [
  ...["install", "-y", "--no-install-recommends"],
  ...names.map((name) => programs[name].debian),
];

function install(names) {
  console.log(`Installing ${names.join(", ")} for the tests.`);
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  spawnSync("apt-get", ["update"], options);
  spawnSync("apt-get", installArguments(names), options);
}

function explain(names) {
  return `The tests need ${names.join(", ")}, not found on PATH. On Debian, run:

  sudo apt-get update && sudo apt-get ${installArguments(names).join(" ")}

Or give the full path of each in ${names.map((name) => programs[name].setting).join(", ")}.`;
}

try {
  if (findMissing().length && process.getuid?.() === 0 && isDebian()) install(findMissing());
  if (findMissing().length) throw new Error(explain(findMissing()));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
