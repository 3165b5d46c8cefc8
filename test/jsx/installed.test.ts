import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { checkout, startProject, typeErrors } from "../package/project.js";

vi.setConfig({ testTimeout: 180_000 });

const JSX = { jsx: "react-jsx", jsxImportSource: "tagalong" };
const tool = (name: string) => join(checkout, "node_modules/.bin", name);

test("misuse fails to compile and right use compiles", async () => {
  const misuse = await readFile(new URL("misuse.tsx", import.meta.url), "utf8");
  const project = await startProject({ "app.tsx": misuse }, ["@types/node"]);
  expect(await typeErrors(project, ["app.tsx"], { ...JSX, declaration: true })).toBe("");
});

test("with tagalong/hono, c.html() takes an element, and asJsx() gives Hono's JSX a typed tag", async () => {
  const start = `import { Hono } from "hono";
    import { defineComponent } from "tagalong";
    import { asJsx, middleware } from "tagalong/hono";
    const Card = defineComponent({ name: "card", template: async ({ title }: { title: string }) => <p>{title}</p> });
    const app = new Hono().use(middleware());`;
  const project = await startProject(
    {
      "ours.tsx": `import { z } from "zod"; ${start}
        app.get("/", (c) => c.html(<Card title="a" />, 201));
        // @ts-expect-error: a string as code
        <script>a()</script>;
        const props = z.object({ count: z.string().transform(Number) });
        const Count = defineComponent({ name: "count", props, template: ({ count }) => count.toFixed() });
        <Count count="1">a</Count>;
        // @ts-expect-error: a tag takes its schema's input
        <Count count={1} />;`,
      "theirs.tsx": `/** @jsxImportSource hono/jsx */ ${start}
        export const Tag = asJsx(Card);
        app.get("/", (c) => c.html(<Tag title="a" fills={{ foot: <b /> }}>a<i /></Tag>));
        // @ts-expect-error: a missing prop
        <Tag />;`,
    },
    ["@types/node", "hono", "zod"],
  );
  expect(await typeErrors(project, ["*.tsx"], { ...JSX, declaration: true, skipLibCheck: true })).toBe("");
});

test("tsc, esbuild, tsx and Vitest compile it to the same HTML", async () => {
  const project = await startProject(
    {
      "app.tsx": `import { defineComponent } from "tagalong";
        const Row = defineComponent({ name: "row", css: "p {}", template: ({ key }: { key: number }, self) => <p>{key}{self.slot("default")}</p> });
        const rest = { id: "a" };
        console.log(String(<><Row key={1}>a<br /></Row><Row {...{}} key={2} /><i {...rest} key={3}>&lt;</i></>));`,
    },
    ["@types/node"],
  );
  const HTML = '<p data-comp="row">1a<br></p><p data-comp="row">2</p><i id="a">&lt;</i>\n';
  for (const jsx of ["react-jsxdev", "react-jsx"]) {
    expect(await typeErrors(project, ["app.tsx"], { ...JSX, jsx, noEmit: false, skipLibCheck: true })).toBe("");
    expect(await project.read("app.js")).toContain(jsx === "react-jsx" ? "/jsx-runtime" : "/jsx-dev-runtime");
    expect(await project.output(process.execPath, "app.js")).toBe(HTML);
  }
  expect(await project.output(tool("tsx"), "app.tsx")).toBe(HTML);
  await project.output(
    tool("esbuild"),
    "app.tsx",
    "--bundle",
    "--platform=node",
    "--format=esm",
    "--outfile=bundle.js",
  );
  expect(await project.output(process.execPath, "bundle.js")).toBe(HTML);
  await project.write({ "app.test.js": `test("renders", () => import("./app.tsx"));` });
  expect(await project.output(tool("vitest"), "run", "--globals", "--disableConsoleIntercept")).toContain(HTML);
});
