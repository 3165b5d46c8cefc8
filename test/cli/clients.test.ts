import { expect, test } from "vitest";
import { startProject, typeErrors } from "../package/project.js";

test("create --client gives a client that bundles, and whose $data is typed by its component", async () => {
  const project = await startProject({}, ["tsx", "esbuild", "@types/node"]);
  await project.tagalong("create", "badge", "--client");
  await project.tagalong("create", "plain", "--client", "--module", "plain.js");
  expect(await project.files("components/badge")).toEqual(["badge.client.ts", "badge.css", "badge.ts"]);
  expect((await project.tagalong("list")).stdout).toMatch(/files\/\w+\/badge\.js[^]*files\/\w+\/plain\.js/);
  expect((await project.tagalong("create", "x", "--client", "--js", "main.ts")).stderr).toContain("*.client.ts");

  await project.write({
    "components/sales.ts": `import { defineComponent } from "tagalong";
      export const Sales = defineComponent({
        name: "sales",
        jsData: ({ day }: { day: Date }) => ({ day, points: [1] }),
        client: new URL("./sales.client.ts", import.meta.url),
      });
      export const Child = Sales.extend({ name: "child" });`,
    "components/sales.client.ts": `import type { ContextOf } from "tagalong";
      import type { Child, Sales } from "./sales.js";
      export default ({ $els: [root], $data }: ContextOf<typeof Sales>) => root.append($data.day, $data.points.join());
      export const wrongField = ({ $data }: ContextOf<typeof Child>) => $data.total;
      export const notADate = ({ $data }: ContextOf<typeof Sales>) => $data.day.getTime();`,
  });
  const errors = await typeErrors(project, ["components"], { skipLibCheck: true, lib: ["es2023", "dom"] });
  expect(errors.trim().split("\n")).toEqual([
    expect.stringMatching(/sales.client.ts\(4,.*'total'/),
    expect.stringMatching(/sales.client.ts\(5,.*'getTime'/),
  ]);
}, 120_000);

const SHARING = {
  "components/index.js": `import { defineComponent } from "tagalong";
    for (const name of ["a", "b"]) defineComponent({ name, client: new URL(name + ".client.js", import.meta.url) });`,
  "components/a.client.js": `import "../shared.js";`,
  "components/b.client.js": `import "../shared.js";`,
  "shared.js": `console.log("${"x".repeat(3000)}");`,
};

test("list shows each client's size and what it shares", async () => {
  const project = await startProject(SHARING, ["esbuild"]);

  const { stdout } = await project.tagalong("list");
  expect(stdout).toMatch(
    /^a\n.*a\.js.*\n.*chunk\.js \(shared with b\) +3\.\d KB.*\n +The client with its imports +3\.\d KB/m,
  );
  const [a] = JSON.parse((await project.tagalong("list", "--json")).stdout);
  expect(a.client).toMatchObject({ url: a.assets[0].url, bytes: a.assets[0].bytes + a.assets[1].bytes });
  expect(a.assets.map(({ sharedWith }) => sharedWith)).toEqual([undefined, ["b"]]);
});

test("without esbuild, or with an old one, a client's error gives the command to install it", async () => {
  const project = await startProject(SHARING);
  const { code, stderr } = await project.tagalong("list");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Component "a": in client, .*npm install esbuild/)]);

  await project.write({ "node_modules/esbuild/index.js": `exports.version = "0.21.5";` });
  expect((await project.tagalong("list")).stderr).toContain("esbuild 0.25 or later, but 0.21.5 is installed");
});
