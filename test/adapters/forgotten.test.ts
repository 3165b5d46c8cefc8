import { once } from "node:events";
import { createServer } from "node:http";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { expect, onTestFinished, test, vi } from "vitest";

/** What a process has delivered is remembered, so each app gets a copy of the package. */
async function newApp(options = {}) {
  vi.resetModules();
  const tagalong = await import("tagalong");
  const { middleware } = await import("tagalong/node");
  const warnings: string[] = [];
  tagalong.registry.configure({ logger: { warn: (message) => warnings.push(message) }, ...options });
  const Card = tagalong.defineComponent({
    name: "card",
    template: () => tagalong.html`<p>Hi</p>`,
    css: "p { top: 0 }",
  });
  return { ...tagalong, middleware, warnings, Card };
}

async function visit(listener, accept = "text/html") {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return (await fetch(`http://127.0.0.1:${(server.address() as any).port}/`, { headers: { accept } })).text();
}

const FORGOTTEN = [expect.stringMatching(/"card".*will not load\. Add middleware\(\).*ahead of your routes/)];

test("middleware that is missing, or comes after the routes, gets a warning", async () => {
  const [missing, late] = [await newApp(), await newApp()];
  await visit(express().get("/", (_req, res) => res.send(missing.Card())));
  await visit(
    express()
      .get("/", (_req, res) => res.send(String(late.Card())))
      .use(late.middleware()),
  );
  await expect.poll(() => [missing.warnings, late.warnings]).toEqual([FORGOTTEN, FORGOTTEN]);
});

test("an app that delivers assets in another way gets no warning", async () => {
  const cdn = await newApp({ staticPrefix: "https://cdn.example/components" });
  const [cache, byHand, forgetful] = [await newApp(), await newApp(), await newApp()];
  const saved = String(cache.Card());
  await cache.trackDependencies(() => saved);
  String(byHand.Card());
  await byHand.handleAssets(new Request("http://localhost/components/runtime.js"));
  // The last to render is the last to be judged.
  await visit((_req, res) => res.end(String(cdn.Card()) + String(forgetful.Card())));
  await expect.poll(() => forgetful.warnings).toEqual(FORGOTTEN);
  expect([cdn.warnings, cache.warnings, byHand.warnings]).toEqual([[], [], []]);
});

test("a job that fills a cache and answers health checks gets no warning", async () => {
  const { Card, warnings } = await newApp();
  String(Card());
  await visit((_req, res) => res.end("ok"), "*/*");
  // The wait is the subject: this timer ends after the one that judges.
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect(warnings).toEqual([]);
});

test("components that are sent without a content type get a warning", async () => {
  const { Card, middleware, warnings } = await newApp();
  await visit((req, res) => middleware()(req, res, () => res.end("ok")));
  await visit((req, res) => middleware()(req, res, () => res.end(Card())));
  expect(warnings).toEqual([]);
  await visit((req, res) => middleware()(req, res, () => res.end(String(Card()))));
  expect(warnings).toEqual([expect.stringContaining('Set its content type to "text/html')]);
});

test("a promise that is sent without await gets a warning", async () => {
  const { Card, middleware, renderToString, warnings } = await newApp();
  await visit(
    express()
      .use(middleware())
      .get("/", (_req, res) => res.send(renderToString(Card()))),
  );
  expect(warnings).toEqual([expect.stringMatching(/res\.send\(\) was given a promise.*Await it/)]);
});

test("an option of the registry that is given to an adapter is sent on there", async () => {
  const { middleware } = await newApp();
  expect(() => middleware({ dev: true } as any)).toThrow("Pass it to registry.configure({ dev })");
});

test("the Fastify plugin says not to call it", async () => {
  const { plugin } = await import("tagalong/fastify");
  expect(() => Fastify().register((plugin as any)({ inline: true }))).toThrow("app.register(plugin, options)");
});

test("content or a promise in place of props is refused", async () => {
  const { Card, html } = await newApp();
  expect(() => Card(html`<p></p>`)).toThrow("Content goes in a fill: ({}, { default: … })");
  expect(() => Card(Promise.resolve({}))).toThrow("but got a Promise. Await it first");
});

test("the middleware of another framework says which to import", async () => {
  const [forNode, forHono] = [await import("tagalong/node"), await import("tagalong/hono")];
  const hono = new Hono().use(forNode.middleware() as any).onError((error, c) => c.text(error.message));
  expect(await (await hono.request("/")).text()).toContain("tagalong/hono");
  expect(
    await visit(
      express()
        .set("env", "test")
        .use(forHono.middleware() as any),
    ),
  ).toContain("tagalong/node");
});
