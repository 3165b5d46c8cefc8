// Each app runs without the adapter and with it, and its handlers and its client must see the same.
/* eslint-disable @typescript-eslint/require-await -- Fastify treats async hooks and handlers in their own way. */
import { once } from "node:events";
import { createServer, OutgoingMessage } from "node:http";
import * as http2 from "node:http2";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import Koa from "koa";
import { html, raw } from "tagalong";
import * as forFastify from "tagalong/fastify";
import * as forKoa from "tagalong/koa";
import * as forNode from "tagalong/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { listen, loggedRegistry } from "./frameworks.js";

const HTML = { "content-type": "text/html" };
const OURS = /^(?:component-dependencies|content-length|transfer-encoding|etag|date)$/;

interface Run {
  /** `undefined` for the run without an adapter. */
  options?: { registry: any };
  page: string;
  /** The page as a node that has to wait, or as a string where there is no adapter. */
  node: any;
  /** Notes what a call gives or throws. */
  see(call: () => unknown): void;
}

async function overHttp1(server) {
  const response = await (await listen(server)).open("/");
  const { statusCode: status, statusMessage, headers } = response;
  return { status, statusMessage, headers, body: await textOf(response), trailers: response.trailers };
}

async function overHttp2(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => (client.destroy(), void server.close()));
  const request = client.request({ ":path": "/" });
  const [headers] = await once(request, "response");
  return { status: headers[":status"], headers, body: await textOf(request) };
}

/** With `waits`, tracking has to wait for a store. */
async function compare(waits: boolean, serve: (run: Run) => unknown, ask: any = overHttp1) {
  const store = { get: () => Promise.resolve([]), set: () => sleep(15) };
  const { registry, log } = loggedRegistry(waits ? { store, secret: "s", variables: "cached" } : {});
  const template = () => html`<p>Refused</p>`;
  const page = String(registry.define({ name: "card", template, jsData: () => ({ a: 1 }), instanceJs: "1" })());
  const results: any[] = [];
  for (const options of [undefined, { registry }]) {
    const seen: unknown[] = [];
    const see = (call) => {
      try {
        const result = call();
        seen.push(typeof result === "object" ? "an object" : result);
      } catch (error: any) {
        seen.push(`threw ${error.code}`);
      }
    };
    const node = options ? html`${waits ? sleep(5, raw(page)) : raw(page)}` : page;
    const { headers, body, ...rest } = await ask(await serve({ options, page, node, see }));
    expect("content-length" in headers && "transfer-encoding" in headers).toBe(false);
    expect(body.includes("data-comp-manifest")).toBe(Boolean(options) && body.includes(page));
    await nextTurn();
    results.push({
      ...rest,
      seen,
      headers: Object.fromEntries(Object.entries(headers).filter(([name]) => !OURS.test(name))),
      body: body.replace(/<script [^>]*data-comp-manifest>.*?<\/script>/g, ""),
    });
  }
  expect(results[1]).toEqual(results[0]);
  expect(log).toEqual([]);
  return results[1];
}

const noAdapter = (_req, _res, next) => next();

const withNode = ({ options }: Run, handler) => {
  const components = options ? forNode.middleware(options) : noAdapter;
  return (req, res) => components(req, res, () => handler(req, res));
};

/** What libraries for sessions do: set a cookie as the headers leave. */
function session(req, res, next) {
  const { writeHead } = res;
  res.writeHead = (...parameters) => {
    res.setHeader("x-calls", Number(res.getHeader("x-calls") ?? 0) + 1);
    if (req.user) res.setHeader("set-cookie", `user=${req.user}`);
    return writeHead.apply(res, parameters);
  };
  next();
}

describe.each([
  ["at once", false],
  ["after the store has answered", true],
])("sent %s", (_, waits) => {
  const sends = {
    "end()": (res, { page }) => res.end(page),
    "end(node)": (res, { node }) => res.end(node),
    "writeHead()": (res) => res.writeHead(401),
    "a whole write()": (res, { page }) => (res.setHeader("content-length", page.length), res.write(page)),
    "write() and end()": (res, { page }) => (res.write(page), res.end("<p>last</p>")),
  };

  describe.each([
    ["node:http", createServer, overHttp1],
    ["node:http2", http2.createServer, overHttp2],
  ])("%s", (_, create: any, ask) => {
    test.each(Object.keys(sends))("nothing changes a response after %s", async (name) => {
      const handler = (run: Run) => (_req, res) => {
        res.statusCode = 401;
        res.setHeader("content-type", "text/html");
        res.setHeader("set-cookie", ["a=1"]);
        sends[name](res, run);
        run.see(() => `${res.headersSent} ${res.writableEnded}`);
        run.see(() => res.setHeader("x-late", "1"));
        run.see(() => res.appendHeader("set-cookie", "b=2") && undefined);
        run.see(() => res.removeHeader("content-type"));
        run.see(() => res.writeHead(200));
        if (create === createServer) run.see(() => OutgoingMessage.prototype.setHeader.call(res, "x-late", "1"));
        res.getHeader("set-cookie").push("c=3");
        res.statusCode = 200;
        if (!res.writableEnded) res.end(name === "writeHead()" ? run.page : undefined);
        res.addTrailers({ "x-late": "1" });
      };
      const { status, headers } = await compare(waits, (run) => create(withNode(run, handler(run))), ask);
      expect([status, headers["set-cookie"]]).toEqual([401, ["a=1"]]);
    });

    test("a corked response is sent when it ends", async () => {
      const handler = (run: Run) => async (_req, res) => {
        res.writeHead(200, HTML).cork();
        res.write(run.page + "x".repeat(80_000));
        await sleep(waits ? 40 : 1);
        res.end("last");
      };
      expect((await compare(waits, (run) => create(withNode(run, handler(run))), ask)).body).toMatch(/xlast$/);
    });
  });

  test.each(["end()", "end(node)", "write() and end()"])("a write after %s is refused", async (name) => {
    const handler = (run: Run) => (_req, res) => {
      res.on("error", (error) => run.see(() => `emitted ${error.code}`)).setHeader("content-type", "text/html");
      sends[name](res, run);
      run.see(() => res.write("more", (error) => run.see(() => error.code)));
      run.see(() => res.end("again"));
    };
    expect((await compare(waits, (run) => createServer(withNode(run, handler(run))))).seen).toContain(false);
  });

  describe.each([
    ["Express 4", express4],
    ["Express 5", express5],
  ])("%s", (_, express: any) => {
    const guarded = (run: Run, body, { before = [] as any[], after = [] as any[] } = {}) => {
      const app = express().set("env", "test");
      app.use(...before, run.options ? forNode.middleware(run.options) : noAdapter, ...after, (req, res) => {
        res.status(401).send(body);
        req.user = "ann";
        run.see(() => res.status(200).send(run.node));
        res.cookie("user", "ann").status(200).send("<p>Welcome</p>");
      });
      return createServer(app);
    };

    test.each(["page", "node"])("a guard that sends a %s and forgets to return still refuses", async (kind) => {
      const { status, headers } = await compare(waits, (run) => guarded(run, run[kind]));
      expect([status, headers["set-cookie"]]).toEqual([401, undefined]);
    });

    test.each(waits ? ["after"] : ["before", "after"])(
      "a session added %s ours sees no later change",
      async (place) => {
        const { headers } = await compare(waits, (run) => guarded(run, run.page, { [place]: [session] }));
        expect([headers["x-calls"], headers["set-cookie"]]).toEqual(["1", undefined]);
      },
    );
  });

  describe.each(["page", "node"])("Fastify, with a %s", (kind) => {
    async function withFastify({ options }: Run, build) {
      const app = Fastify();
      if (options) await app.register(forFastify.plugin, options);
      build(app);
      return (await app.ready()).server;
    }
    const refuse = (reply, run: Run) => reply.code(401).type("text/html").send(run[kind]);

    test.each([
      ["returns a page", () => "<p>Welcome</p>"],
      ["returns nothing", () => {}],
      ["throws", () => Promise.reject(new Error("late"))],
    ])("a guard that forgets to return still refuses, if the handler then %s", async (_, finish) => {
      const handler = (run: Run) => async (_request, reply) => {
        refuse(reply.header("set-cookie", ["a=1"]), run);
        run.see(() => `${reply.sent} ${reply.raw.headersSent}`);
        run.see(() => reply.raw.setHeader("x-late", "1"));
        run.see(() => reply.raw.on("error", () => {}).end("more"));
        reply.header("set-cookie", "user=ann").code(200).type("text/plain").send("Welcome");
        reply.redirect("/home");
        return finish();
      };
      const { status, headers } = await compare(waits, (run) => withFastify(run, (app) => app.get("/", handler(run))));
      expect([status, headers["set-cookie"]]).toEqual([401, ["a=1"]]);
    });

    test.each(["onRequest", "preParsing", "preValidation", "preHandler"])(
      "the handler does not run once an async %s hook has sent",
      async (hook) => {
        const build = (run: Run) => (app) =>
          app
            .addHook(hook, async (_request, reply) => void refuse(reply, run))
            .get("/", () => (run.see(() => "ran"), "Welcome"));
        expect(await compare(waits, (run) => withFastify(run, build(run)))).toMatchObject({ status: 401, seen: [] });
      },
    );

    test("a hook that returns the reply waits for a slow onSend hook too", async () => {
      const build = (run: Run) => (app) =>
        app
          .addHook("onSend", () => sleep(5))
          .addHook("preHandler", async (_request, reply) => {
            await refuse(reply, run);
            run.see(() => reply.raw.finished);
          })
          .get("/", () => (run.see(() => "ran"), "Welcome"));
      expect((await compare(waits, (run) => withFastify(run, build(run)))).seen).toEqual([true]);
    });
  });

  test.each([
    ["a string", ({ page }) => page],
    ["a node", ({ node }) => node],
    ["a buffer", ({ page }) => Buffer.from(page)],
    ["a stream", ({ page }) => Readable.from([page, "<p>last</p>"])],
    ["a blob", ({ page }) => new Blob([page])],
  ])("Koa sends %s", async (_, bodyOf) => {
    const serve = (run: Run) => {
      const app = new Koa();
      if (run.options) app.use(forKoa.middleware(run.options));
      app.use((ctx) => Object.assign(ctx, { status: 403, type: "html", body: bodyOf(run) }));
      return createServer(app.callback() as any);
    };
    expect((await compare(waits, serve)).body).toContain("Refused");
  });
});

test.each([express4, express5])(
  "Express's own 404 page gets no script, as its policy allows none",
  async (express: any) => {
    const serve = ({ options }: Run) => createServer(express().use(options ? forNode.middleware(options) : noAdapter));
    expect((await compare(false, serve)).body).toContain("Cannot GET /");
  },
);
