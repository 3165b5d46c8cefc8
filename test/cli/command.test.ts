import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, manifest, startProject } from "../package/project.js";

test("--version prints the version, and --help the commands and each one's options", async () => {
  const project = await startProject();

  expect(await project.tagalong("--version")).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: "" });
  expect(await project.tagalong("--help")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/create.*list.*collect/s),
  });
  expect(await project.tagalong("collect", "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("--out <folder>"),
  });
});

test.each([
  [["colect"], '"colect" is not a command. Did you mean "collect"?'],
  [["list", "--jsn"], 'unknown option --jsn. Did you mean "--json"?'],
  [["collect"], "Pass --out <folder>."],
  [["collect", "--out"], "--out"],
  [["collect", "--out", ""], "--out is empty"],
  [["list"], "components does not exist"],
  [["list", "--config", "setup.js"], "setup.js does not exist"],
])("%j fails with one line that names the cause", async (args, message) => {
  const { code, stdout, stderr } = await (await startProject()).tagalong(...args);

  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^tagalong: .*\n$/);
  expect(stderr).toContain(message);
});

test("a command that is installed elsewhere sees the project's components", async () => {
  const project = await startProject({
    "components/dot.js": `import { defineComponent } from "tagalong"; defineComponent({ name: "dot", css: "i {}" });`,
  });

  expect(await project.output(process.execPath, join(checkout, "dist/cli.js"), "list")).toContain("/code/dot.");
});
