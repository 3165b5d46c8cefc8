import { cp, readdir, symlink } from "node:fs/promises";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { expectPlainAppAt, expectReadmeExampleAt, visit } from "./example.js";
import { commandsOf, filesOf, FIRST_APP } from "./guide.js";
import { checkout, manifest, Project } from "./project.js";

// These tests install from the npm registry.
vi.setConfig({ testTimeout: 900_000, hookTimeout: 900_000 });

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];
const tool = (name: string) => join(checkout, "node_modules/.bin", name);

let source: Project, app: Project, example: Project, tarball: string;

async function installInto(project: Project, specifier: string) {
  await project.write({ "package.json": '{ "type": "module" }' });
  await project.output("npm", ...INSTALL, specifier);
  for (const file of ["smoke.mjs", "plain-app.ts"]) await cp(join(checkout, "test/package", file), project.path(file));
}

async function newProject() {
  const project = await Project.create();
  onTestFinished(() => project.remove());
  return project;
}

// Packing builds afresh, so it is done in a copy, where it cannot take dist from under other tests.
beforeAll(async () => {
  [source, app, example] = [await Project.create(), await Project.create(), await Project.create()];
  const filter = (path: string) => !["node_modules", "dist", ".git"].includes(relative(checkout, path));
  await cp(checkout, source.folder, { recursive: true, filter });
  await source.output("git", "init");
  await source.output("git", "add", ".");
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
  await source.output("git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Snapshot");

  await symlink(join(checkout, "node_modules"), source.path("node_modules"), "junction");
  await source.output("npm", "pack");
  tarball = source.path(`tagalong-${manifest.version}.tgz`);
  await installInto(app, tarball);

  const [[, , , ...packages]] = commandsOf("npm install TAGALONG", "README.md");
  await example.write({ "package.json": '{ "type": "module" }', ...filesOf("README.md") });
  await example.output("npm", ...INSTALL, tarball, ...packages);
});

afterAll(() => Promise.all([source?.remove(), app?.remove(), example?.remove()]));

test("the README's example runs with the packages that it says to install", async () => {
  await expectReadmeExampleAt(await example.serve(example.path("node_modules/.bin/tsx"), "server.tsx"));
});

test("the tarball installs alone, and runs an app and the command", async () => {
  await expectPlainAppAt(await app.serve(tool("tsx"), "plain-app.ts"));
  expect(await app.output(process.execPath, "smoke.mjs")).toBe("ok\n");
  expect(await app.output(app.path("node_modules/.bin/tagalong"), "--version")).toBe(`${manifest.version}\n`);
});

test("the Dockerfile's steps make an app with no sources and no esbuild", async () => {
  const guides = [FIRST_APP, "docs/guides/docker.md"];
  const [context, builder, image] = [await newProject(), await newProject(), await newProject()];
  await context.write({ "package.json": '{ "type": "module" }', ...filesOf(...guides) });
  await cp(tarball, context.path("tagalong.tgz"));
  for (const [, , ...packages] of commandsOf("npm install", ...guides)) {
    const named = packages.map((name) => name.replace("TAGALONG", "./tagalong.tgz"));
    await context.output("npm", ...INSTALL, "--package-lock-only", ...named);
  }

  const stages = [builder, image];
  let stage!: Project;
  let command!: string[];
  for (const line of (await context.read("Dockerfile")).split("\n")) {
    const [instruction, ...words] = line.split(" ");
    if (instruction === "FROM") stage = stages.shift()!;
    if (instruction === "RUN") await stage.output(words[0], ...words.slice(1));
    if (instruction === "CMD") command = JSON.parse(words.join(" "));
    if (instruction === "COPY") {
      const from = words[0] === "--from=build" ? builder.path(relative("/app", words[1])) : context.path(words[0]);
      await cp(from, stage.path(words.at(-1)!), { recursive: true, verbatimSymlinks: true });
    }
  }
  await builder.remove();

  // npm prunes no package that is named in peerDependencies, so esbuild is in peerDependenciesMeta alone. pnpm and Yarn
  // take that as an optional peer of any version.
  expect(await readdir(image.path("node_modules"))).not.toContain("esbuild");
  const { css, script } = await visit(await image.serve(command[0], ...command.slice(1)), "/clock");
  expect(css).toContain("color:teal");
  expect(script).toContain("toLocaleTimeString");
});

test("a git URL installs, and runs an app", async () => {
  const project = await newProject();
  await installInto(project, `git+${pathToFileURL(source.folder).href}`);

  await expectPlainAppAt(await project.serve(tool("tsx"), "plain-app.ts"));
  expect(await project.files("node_modules/tagalong")).toEqual(await app.files("node_modules/tagalong"));
});

test("the package holds only what users need, and brings no optional peer", async () => {
  const files = await app.files("node_modules/tagalong");
  const built = files.filter((file) => /^dist\/[\w.-]+\.(js|d\.ts)$/.test(file));
  expect(files.filter((file) => !built.includes(file))).toEqual(["LICENSE", "README.md", "package.json"]);

  // Each built file is an entry point, or is imported by another.
  const texts = await Promise.all([...built, "package.json"].map((file) => app.read("node_modules/tagalong", file)));
  const names = (file: string) => [`${file}"`, `./${file.slice(5).replace(".d.ts", ".js")}'`];
  expect(built.filter((file) => !texts.some((text) => names(file).some((name) => text.includes(name))))).toEqual([]);

  const installed = Object.keys(JSON.parse(await app.read("package-lock.json")).packages);
  for (const peer of Object.keys(manifest.peerDependenciesMeta))
    expect(installed).not.toContain(`node_modules/${peer}`);
});

test("every entry point but Nunjucks' and Nest's loads without a peer, by import and by require", async () => {
  const entries = ["", "/node", "/fastify", "/hono", "/koa", "/jsx-runtime", "/redis", "/runtime"].map(
    (path) => `tagalong${path}`,
  );
  await app.write({
    "entries.cjs": `Promise.all(${JSON.stringify(entries)}.map(async (name) =>
      Object.keys(require(name)).join() === Object.keys(await import(name)).join(),
    )).then((same) => console.log(same.every(Boolean)));`,
  });

  expect(await app.output(process.execPath, "entries.cjs")).toBe("true\n");
});

test("publint finds nothing", async () => {
  expect(await app.output(tool("publint"), "run", tarball, "--strict")).toContain("All good!");
});

test("are-the-types-wrong finds nothing", async () => {
  // The minified runtime is a file to serve, and "client" only declares other modules. Neither is imported.
  const options = [
    "--profile",
    "esm-only",
    "--exclude-entrypoints",
    "runtime.min.js",
    "client",
    "--no-definitely-typed",
  ];
  expect(await app.output(tool("attw"), tarball, ...options)).toContain("tagalong/redis");
});

test.each([
  ["node", "26.10.0", []],
  ["bun", "1.5.0", ["--no-install"]],
  [
    "deno",
    "2.9.6",
    ["run", "--cached-only", "--allow-net=127.0.0.1", "--allow-env", "--allow-read", "--allow-write=."],
  ],
])("%s %s runs an app, the server's API and the command", async (name, version, flags) => {
  const home = await newProject();
  await home.write({ "package.json": "{}" });
  await home.output("npm", ...INSTALL, `${name}@${version}`);
  const runtime = home.path("node_modules/.bin", name);
  expect(await home.output(runtime, "--version")).toContain(version);

  await expectPlainAppAt(await app.serve(runtime, ...flags, "plain-app.ts"));
  expect(await app.output(runtime, ...flags, "smoke.mjs")).toBe("ok\n");

  const tagalong = (...args: string[]) => app.output(runtime, ...flags, "node_modules/tagalong/dist/cli.js", ...args);
  await tagalong("create", "badge", "--path", name);
  await tagalong("collect", name, "--out", `${name}-static`);
  expect(await app.files(`${name}-static`)).toContain("manifest/badge.json");
});
