import helmet from "@fastify/helmet";
import Fastify, { type FastifyInstance } from "fastify";
import { createRegistry, html, streamDependencies } from "tagalong";
import { plugin, view } from "tagalong/fastify";
import { expect, test } from "vitest";
import { listen } from "./frameworks.js";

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

test("a header that Node refuses is a 500, and does not end the process", async () => {
  const { app, Card } = await setUp();
  app.get("/string", (_, reply) => reply.header("x-name", "€").type("text/html").send("<p></p>"));
  app.get("/node", (_, reply) => reply.header("x-name", "€").send(Card()));
  await app.ready();
  const site = await listen(app.server);
  for (const path of ["/string", "/node"]) expect((await site.get(path)).status).toBe(500);
});

test("an error handler's object is sent as JSON after a node has failed to be tracked", async () => {
  const { app, registry } = await setUp();
  const Lost = registry.define({ name: "lost", requires: ["missing"], template: () => html`<p></p>` });
  app.setErrorHandler((_, __, reply) => reply.code(500).send({ failed: true })).get("/", () => Lost());
  expect((await app.inject("/")).body).toBe('{"failed":true}');
});

test("a page keeps its trailers", async () => {
  const { app, Card } = await setUp();
  app.get("/", (_, reply) => reply.trailer("x-sum", () => Promise.resolve("1")).send(Card()));
  await app.ready();
  const response = await (await listen(app.server)).open("/");
  expect(String(await response.toArray())).toContain("data-comp-manifest");
  expect(response.trailers).toEqual({ "x-sum": "1" });
});

test("an asset keeps the Vary of an earlier hook", async () => {
  const cors = Fastify().addHook("onRequest", (_, reply, done) => (reply.header("vary", "Origin"), done()));
  const { app } = await setUp(cors);
  expect((await app.inject("/components/runtime.js")).headers.vary).toBe("Origin, Accept-Encoding");
});

test.each([false, true])(
  "helmet's policy allows the nonce that stylesheets get (report only: %s)",
  async (reportOnly) => {
    const { app, Card } = await setUp();
    await app.register(helmet, { enableCSPNonces: true, contentSecurityPolicy: { reportOnly } });
    app.get("/", (_, reply) => html`<!doctype html><style nonce=${reply.cspNonce.style}></style>${Card()}`);
    const { headers, body } = await app.inject("/");
    const policy = String(headers[`content-security-policy${reportOnly ? "-report-only" : ""}`]);
    const [own, added] = [/<style nonce="(.*?)"/, /<link [^>]*nonce="(.*?)"/].map(
      (tag) => `'nonce-${tag.exec(body)![1]}'`,
    );
    const sourcesOf = (name) => new RegExp(`${name} ([^;]*)`).exec(policy)![1].split(" ");
    expect(sourcesOf("style-src")).toEqual(expect.arrayContaining([own, added]));
    expect(sourcesOf("script-src")).not.toContain(own);
  },
);
