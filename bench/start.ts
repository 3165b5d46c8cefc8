// A process that defines 500 components and answers one request: from their files, and from `tagalong build`.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { interleave, median, time } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

const COUNT = 500;
const folder = mkdtempSync(join(tmpdir(), "tagalong-bench-"));
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: folder });
mkdirSync(join(folder, "node_modules"));
symlinkSync(resolve("."), join(folder, "node_modules/tagalong"), "junction");

write("package.json", `{ "type": "module" }`);
for (let index = 0; index < COUNT; index++) {
  write(`c${index}.css`, `.c${index} > p { color: teal; padding: 4px 8px; border: 1px solid }\n`.repeat(10));
  write(`c${index}.client.js`, `$els[0].addEventListener("click", () => console.log(${index}, $data));\n`.repeat(5));
}
write(
  "components.js",
  `import { defineComponent, html } from "tagalong";
  const file = (name) => new URL(name, import.meta.url);
  export const all = Array.from({ length: ${COUNT} }, (_, n) =>
    defineComponent({ name: "c" + n, template: () => html\`<p></p>\`, css: file("c" + n + ".css"), instanceJs: file("c" + n + ".client.js") }),
  );`,
);
write(
  "server.js",
  `import { trackDependencies } from "tagalong";
  import { all } from "./components.js";
  await trackDependencies(() => all[0]());`,
);

try {
  node("node_modules/tagalong/dist/cli.js", "build", "components.js", "--out", "assets.js");
  const starts = { "From a build": ["--import", "./assets.js", "server.js"], "From source": ["server.js"] };
  const samples = await interleave(Object.values(starts), { warmUp: 1, rounds: 15 }, (args) =>
    time(1, () => node(...args)),
  );
  const [built, source] = [...samples.values()] as [number[], number[]];
  printTable(
    `Starting a process with ${COUNT} components`,
    [
      ["", "Time", "Ratio"],
      ...Object.entries(starts).map(([name, args]) => [
        name,
        milliseconds(samples.get(args)!),
        ratio(samples.get(args)!, source),
      ]),
    ],
    target("no longer from a build", median(built) <= median(source)),
  );
} finally {
  rmSync(folder, { recursive: true });
}
