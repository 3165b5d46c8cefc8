import Fastify, { type FastifyInstance } from "fastify";
import { createRegistry, html, streamDependencies } from "tagalong";
import { plugin, view } from "tagalong/fastify";
import { expect, test } from "vitest";

async function setUp(app: FastifyInstance = Fastify()) {
  const registry = createRegistry();
  const Card = registry.define({
    name: "card",
    css: "p {}",
    template: () => html`<p>Card</p>`,
    views: { POST: (request) => request.text() },
  });
  await app.register(plugin, { registry });
  return { app, registry, Card };
}

const form = (payload) => ({ method: "POST" as const, url: "/", payload, headers: { "content-type": "text/csv" } });

test("a node is sent as HTML with the type set by hand, or a response schema", async () => {
  const { app, Card } = await setUp();
  app.get("/typed", (_, reply) => reply.type("text/html").send(Card()));
  app.get("/schema", { schema: { response: { 200: { type: "object" } } } }, () => Card());
  for (const url of ["/typed", "/schema"]) expect((await app.inject(url)).body).toMatch(/^<p .*data-comp-manifest/);
});

test("a web stream is tracked", async () => {
  const { app, registry, Card } = await setUp();
  const render = () => html`<h1></h1>${Promise.resolve(Card())}`;
  app.get("/", (_, reply) => reply.type("text/html").send(streamDependencies(render, { registry })));
  expect((await app.inject("/")).body).toMatch(/^<h1><\/h1><script [^>]*manifest>[^<]*<\/script><p [^<]*<\/p>$/);
});

test("a page sent by a hook that runs before the plugin's is tracked", async () => {
  const early = Fastify().addHook("onRequest", (_, reply) => void reply.code(401).send(Card()));
  const { app, Card } = await setUp(early);
  expect((await app.inject("/")).headers["component-dependencies"]).toBeDefined();
});

test("a view runs after the app's hooks", async () => {
  const { app, Card } = await setUp();
  app.all("/", { ...view(Card), preHandler: (_, reply) => void reply.code(403).send() });
  expect((await app.inject(form("a,b"))).statusCode).toBe(403);
});

test("a body that only the view reads is still held to bodyLimit", async () => {
  const { app, Card } = await setUp(Fastify({ bodyLimit: 5 }));
  app.all("/", view(Card));
  expect((await app.inject(form("a,b"))).body).toBe("a,b");
  expect((await app.inject(form("a,b,c,d"))).statusCode).toBe(413);
});
