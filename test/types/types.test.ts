import { readFile } from "node:fs/promises";
import { expect, test, vi } from "vitest";
import { startProject, typeErrors } from "../package/project.js";

// The compiler reads the built declarations, in a project that has only the packages named here.
vi.setConfig({ testTimeout: 180_000 });

const misuse = await readFile(new URL("misuse.ts", import.meta.url), "utf8");

test.each([
  ["without the DOM's types", { lib: ["es2023"] }],
  ["with the DOM's types", { lib: ["es2023", "dom"], module: "preserve", moduleResolution: "bundler" }],
])("misuse fails to compile and right use compiles, with no peer installed, %s", async (_, options) => {
  const project = await startProject({ "app.ts": misuse }, ["@types/node"]);

  // With declarations, since a library that exports components must be able to name their types.
  expect(await typeErrors(project, ["app.ts"], { ...options, declaration: true })).toBe("");
});

test("a schema types a call by its input, and the definition by its output", async () => {
  const source = await readFile(new URL("schemas.ts", import.meta.url), "utf8");
  const project = await startProject({ "app.ts": source }, ["@types/node", "zod", "valibot", "arktype"]);

  expect(await typeErrors(project, ["app.ts"], { declaration: true, skipLibCheck: true })).toBe("");
});

test("in a browser's project, the runtime types its global and its events, and needs no types of Node", async () => {
  const project = await startProject({
    "main.ts": `import "tagalong/runtime";
      Components.registerComponent<{ count: number }>("counter", ({ $els, $data }) => $els[0]?.append($data.count.toFixed()));
      document.addEventListener("components:outdated", ({ detail }) => detail.version.length);
      void Components.loadJS("/a.js");
      Components.registerComponent<{ count: number }>("counter", ({ $data }) => $data.total);`,
  });

  const errors = await typeErrors(project, ["main.ts"], { lib: ["es2023", "dom"], types: [] });
  expect(errors.trim().split("\n")).toEqual([
    expect.stringMatching(/^main.ts\(4,.*loadJS/),
    expect.stringMatching(/^main.ts\(5,.*total/),
  ]);
});

test("with the DOM's types, an instance's roots are elements", async () => {
  const project = await startProject(
    {
      "app.ts": `import { defineComponent } from "tagalong"; defineComponent({ name: "a", instanceJs: ({ $els }) => $els[0].inerText });`,
    },
    ["@types/node"],
  );

  expect(await typeErrors(project, ["app.ts"], { lib: ["es2023", "dom"], skipLibCheck: true })).toMatch(
    /inerText.*HTMLElement/,
  );
});

test("each peer's own types fit its entry point", async () => {
  const peers = ["express", "fastify", "hono", "ioredis", "nunjucks", "redis"];
  const project = await startProject(
    {
      "app.ts": `import express from "express";
        import Fastify from "fastify";
        import { Hono } from "hono";
        import { Cluster, Redis } from "ioredis";
        import nunjucks from "nunjucks";
        import { createClient, createCluster } from "redis";
        import { plugin } from "tagalong/fastify";
        import { middleware as forHono } from "tagalong/hono";
        import { middleware } from "tagalong/node";
        import { addComponentTags } from "tagalong/nunjucks";
        import { redisStore } from "tagalong/redis";

        express().use(middleware());
        await Fastify().register(plugin);
        new Hono().use(forHono());
        addComponentTags(nunjucks.configure("views"));
        for (const client of [createClient(), createCluster({ rootNodes: [] }), new Redis(), new Cluster([])]) redisStore(client);
        // @ts-expect-error: Hono's middleware in Express
        express().use(forHono());`,
    },
    [...peers, "@types/node", "@types/express", "@types/nunjucks"],
  );

  expect(await typeErrors(project, ["app.ts"], { skipLibCheck: true })).toBe("");
});
