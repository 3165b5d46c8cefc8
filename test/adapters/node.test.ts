import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { finished } from "node:stream/promises";
import express from "express";
import helmet from "helmet";
import { html } from "tagalong";
import { middleware, view } from "tagalong/node";
import { expect, onTestFinished, test } from "vitest";
import { listen, loggedRegistry } from "./frameworks.js";

const HEADER = "component-dependencies";
const HTML = { "content-type": "text/html" };

function setUp(options = {}) {
  const { registry, log } = loggedRegistry();
  const Card = registry.define({ name: "card", css: "p {}", template: () => html`<p>Card</p>` });
  const components = middleware({ registry, ...options });
  const serve = (handler) => listen(createServer((req, res) => components(req, res, () => handler(req, res))));
  return { registry, log, Card, serve, app: express().set("env", "test").use(components) };
}

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries<string>(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test.each([
  ["an object", [{ ...HTML, "set-cookie": ["a=1", "b=2"] }]],
  ["a message and a flat list", ["Fine", ["Content-Type", "text/html", "Set-Cookie", "a=1", "Set-Cookie", "b=2"]]],
  ["a list of pairs", [[...Object.entries(HTML), ["set-cookie", "a=1"], ["set-cookie", "b=2"]]]],
])("writeHead takes %s", async (_, rest) => {
  const { Card, serve } = setUp();
  const site = await serve((_, res) => res.writeHead(201, ...rest).end(String(Card())));
  const { statusCode, statusMessage, headers } = await site.open("/");
  expect([statusCode, statusMessage]).toEqual([201, rest.length > 1 ? "Fine" : "Created"]);
  expect(headers["set-cookie"]).toEqual(["a=1", "b=2"]);
  expect(headers[HEADER]).toBeDefined();
});

test("flushHeaders sends the headers before there is a body", async () => {
  const { Card, serve } = setUp();
  let finish;
  const site = await serve((_, res) => {
    res.writeHead(200, HTML).flushHeaders();
    finish = () => res.end(String(Card()));
  });
  const response = await site.open("/");
  finish();
  expect(String(await response.toArray())).toContain("data-comp-manifest");
});

test("encodings are honoured, and callbacks are called in order", async () => {
  const calls: string[] = [];
  const site = await setUp().serve((_, res) => {
    res.writeHead(200, HTML).write("3c703e", "hex", () => {
      calls.push("first");
      res.write("é", () => calls.push("second"));
      res.end(() => calls.push("end"));
    });
  });
  expect((await site.get("/")).text).toBe("<p>é");
  await expect.poll(() => calls).toEqual(["first", "second", "end"]);
});

test("a loop that writes without waiting is told to stop, and then to go on", async () => {
  let writes = 0;
  const site = await setUp().serve(async (_, res) => {
    res.writeHead(200, HTML);
    while (++writes < 10_000 && res.write("x".repeat(1000)));
    await once(res, "drain");
    res.end();
  });
  expect((await site.get("/")).text.length).toBe(writes * 1000);
  expect(writes).toBeLessThan(100);
});

test("a response looks sent and ended as soon as the handler has ended it", async () => {
  const { Card, serve } = setUp();
  const seen: boolean[] = [];
  const site = await serve((req, res) => {
    res.setHeader("content-type", "text/html").end(req.url === "/node" ? Card() : String(Card()));
    seen.push(res.headersSent, res.writableEnded);
    res.end("again");
  });
  for (const path of ["/node", "/string"]) expect((await site.get(path)).text).toMatch(/^<p .*<\/script>$/);
  expect(seen).toEqual([true, true, true, true]);
});

test("a handler that answers from the request's events still has self.request", async () => {
  const { registry, serve } = setUp();
  const Path = registry.define({ name: "path", template: (_, self: any) => self.request.url });
  const site = await serve((req, res) => req.resume().on("end", () => res.end(String(Path()))));
  expect((await site.get("/here", { method: "POST", body: "x".repeat(200_000) })).text).toBe("/here");
});

test("a body that is neither text nor bytes is refused as Node refuses it, and can be followed by an error page", async () => {
  const { app } = setUp();
  app.get("/", (_, res) => res.type("html").end({} as any));
  const { status, text } = await (await listen(createServer(app))).get("/");
  expect(status).toBe(500);
  expect(text).toContain("must be of type string");
});

test("next() after send() does not start a second response", async () => {
  const { Card, app } = setUp();
  app.get("/", (_, res, next) => {
    res.send(String(Card()));
    next();
  });
  app.use((_, res) => res.headersSent || res.sendStatus(404));
  const { status, headers } = await (await listen(createServer(app))).get("/");
  expect([status, HEADER in headers]).toEqual([200, true]);
});

test("an option that throws is the app's error", async () => {
  const { app } = setUp({ skip: () => JSON.parse("{") });
  app.get("/", (_, res) => res.send("<p></p>"));
  expect((await (await listen(createServer(app))).get("/")).status).toBe(500);
});

test("res.render is tracked, with helmet's nonce", async () => {
  const { Card, app } = setUp();
  app.set("views", folderWith({ "page.ejs": "<!doctype html><body><%- Card() %></body>" })).set("view engine", "ejs");
  app.use((_, res, next) => ((res.locals.cspNonce = "n1"), next()));
  app.use(
    helmet({
      contentSecurityPolicy: { directives: { scriptSrc: [(_, res: any) => `'nonce-${res.locals.cspNonce}'`] } },
    }),
  );
  app.get("/", (_, res) => res.render("page", { Card }));
  const { headers, text } = await (await listen(createServer(app))).get("/");
  expect(headers["content-security-policy"]).toContain("'nonce-n1'");
  expect(text).toMatch(/<link [^>]*card\.[^>]* nonce="n1">/);
});

test("static files keep their 304s, and a small page among them is tracked whole", async () => {
  const { Card, app } = setUp();
  app.use(express.static(folderWith({ "page.html": String(Card()), "data.txt": "text" })));
  const site = await listen(createServer(app));
  for (const path of ["/page.html", "/data.txt"]) {
    const { headers } = await site.get(path);
    expect(HEADER in headers).toBe(path === "/page.html");
    expect((await site.get(path, { headers: { "if-none-match": headers.etag } })).status).toBe(304);
  }
});

test("the middleware may be added twice", async () => {
  const { Card, app, registry } = setUp();
  app.use(middleware({ registry })).get("/", (_, res) => res.send(Card()));
  const { text, headers } = await (await listen(createServer(app))).get("/");
  expect(text.match(/data-comp-manifest/g)).toHaveLength(1);
  expect(headers[HEADER]).not.toContain(",");
});

test("a mount path with a parameter serves assets under each value", async () => {
  const { registry } = setUp();
  const site = await listen(createServer(express().use("/:language", middleware({ registry }))));
  for (const language of ["en", "fr"]) expect((await site.get(`/${language}/components/runtime.js`)).status).toBe(200);
});

test("a body that other middleware has used up is an error that gives the fix", async () => {
  const { registry, app } = setUp();
  app.use((req, _, next) => req.resume().on("end", next));
  app.all("/", view(registry.define({ name: "upload", views: { POST: () => "" } })));
  const request = { method: "POST", headers: { "content-type": "multipart/form-data; boundary=a" }, body: "--a--" };
  expect((await (await listen(createServer(app))).get("/", request)).text).toContain(
    "Keep that middleware off this route",
  );
});

test("forgetting a call, or making one too many, is an error that gives the fix", async () => {
  const { Card } = setUp();
  expect(() => view(Card() as any)).toThrow("Pass it without calling it: view(Card).");
  const site = await listen(
    createServer(
      express()
        .set("env", "test")
        .use(middleware as any),
    ),
  );
  expect((await site.get("/")).text).toContain("Call it first");
});

test("a response that another request's handler writes to still sees its own request", async () => {
  const { registry, app } = setUp();
  const Who = registry.define({ name: "who", template: (_, self: any) => self.request.query.who });
  const waiting: express.Response[] = [];
  app.set("views", folderWith({ "who.ejs": "<%- Who() %>" })).set("view engine", "ejs");
  app.get("/wait", (_, res) => void waiting.push(res));
  app.get("/wake", (_, res) => {
    waiting[0].write(Who());
    waiting[0].end();
    waiting[1].render("who", { Who });
    res.end();
  });
  const site = await listen(createServer(app));
  const answers = [site.get("/wait?who=ann"), site.get("/wait?who=ann")];
  await expect.poll(() => waiting).toHaveLength(2);
  await site.get("/wake?who=bob");
  expect((await Promise.all(answers)).map(({ text }) => text)).toEqual(["ann", "ann"]);
});

test("a buffer may be used again once its write has called back", async () => {
  const site = await setUp().serve((_, res) => {
    const buffer = Buffer.from("abc");
    res.writeHead(200, { ...HTML, "content-length": 4 }).write(buffer, () => res.end(buffer.fill("d").subarray(2)));
  });
  expect((await site.get("/")).text).toBe("abcd");
});

test("a page keeps its trailers", async () => {
  const { Card, serve } = setUp();
  const site = await serve((_, res) => {
    res.writeHead(200, { ...HTML, trailer: "x-sum" }).addTrailers({ "x-sum": "1" });
    res.end(String(Card()));
  });
  const response = await site.open("/");
  expect(String(await response.toArray())).toContain("data-comp-manifest");
  expect(response.trailers).toEqual({ "x-sum": "1" });
});

test("an asset keeps the Vary of earlier middleware", async () => {
  const app = express().use((_, res, next) => (res.vary("Origin"), next()), middleware());
  const { headers } = await (await listen(createServer(app))).get("/components/runtime.js");
  expect(headers.vary).toBe("Origin, Accept-Encoding");
});

test.each(["/%2E%2e", `/${"x".repeat(5000)}`])(
  "an odd first request does not spoil the prefix for all others: %#",
  async (odd) => {
    const { registry, Card } = setUp();
    const app = express().use("/:language", middleware({ registry }), (_, res) => res.send(Card()));
    const site = await listen(createServer(app));
    await site.get(`${odd}/`);
    expect((await site.get("/en/")).text).toContain('"/en/components/code/card.');
  },
);

test("a view whose own source closes early is an error, and does not hang", async () => {
  const { registry, app } = setUp();
  const GET = () => finished(new PassThrough().destroy());
  app.all("/", view(registry.define({ name: "feed", views: { GET } as any })));
  expect((await (await listen(createServer(app))).get("/")).status).toBe(500);
});

test.each([
  [express.text({ type: "*/*" }), '{"a":"é"}'],
  [express.json({ strict: false }), '"é"'],
])("JSON that a parser left as a string reaches a view as it was sent: %#", async (parser, body) => {
  const { registry, app } = setUp();
  const POST = async (request) => new Response(await request.text());
  app.all("/", parser, view(registry.define({ name: "hook", views: { POST } })));
  const request = { method: "POST", headers: { "content-type": "application/json" }, body };
  expect((await (await listen(createServer(app))).get("/", request)).text).toBe(body);
});
