import { expect, test } from "vitest";
import { commandsOf, runCommands, startGuide } from "./guide.js";

const GUIDE = "docs/guides/commonjs.md";

test("a CommonJS project compiles, runs from a build, and is tested with Jest", { timeout: 120_000 }, async () => {
  const project = await startGuide([GUIDE]);
  await project.write({ "package.json": "{}" });
  await runCommands(project, [
    ...commandsOf("npx jest", GUIDE),
    ["npx", "tsc"],
    ["npx", "tagalong", "build", "--out", "dist/assets.js"],
  ]);

  const script = `const { Badge } = require("./dist/components/badge.js");
    require("tagalong").trackDependencies(() => Badge({ text: "New" })).then(({ html }) => console.log(html));`;
  const html = await project.output(process.execPath, "--import", "./dist/assets.js", "--eval", script);
  expect(html).toMatch(/>New<.*badge\.\w+\.css/s);
});
