import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { jsxRenderer } from "hono/jsx-renderer";
import { middleware } from "tagalong/hono";
import { expect, test } from "vitest";
import { listen } from "./frameworks.js";

test.each([
  ["c.header()", (c) => c.header("vary", "Origin")],
  ["c.res", (c) => c.res.headers.set("vary", "Origin")],
])("an asset keeps both its own Vary and one that earlier middleware set through %s", async (_, vary) => {
  const app = new Hono().use((c, next) => (vary(c), next())).use(middleware());
  expect((await app.request("/components/runtime.js")).headers.get("vary")).toBe("Origin, Accept-Encoding");
});

/** The same app without the adapter, and with it. */
const bothApps = () => [new Hono(), new Hono().use(middleware())];

test("a response keeps its status text", async () => {
  const init = { status: 403, statusText: "Members only", headers: { "content-type": "text/html" } };
  for (const app of bothApps()) {
    app.get("/", () => new Response("<!doctype html>", init));
    expect((await app.request("/")).statusText).toBe("Members only");
  }
});

// The last in this file, since Hono's server replaces the global Response with its own.
test("a streaming jsxRenderer's page is sent in chunks, and has no length", async () => {
  for (const [index, app] of bothApps().entries()) {
    app.use(jsxRenderer(undefined, { stream: true })).get("/", (c) => c.render("Orders"));
    const listener = getRequestListener(app.fetch);
    const { headers, text } = await (await listen(createServer((req, res) => void listener(req, res)))).get("/");
    expect([headers["transfer-encoding"], headers["content-length"]]).toEqual(["chunked", undefined]);
    expect([text.endsWith("Orders"), text.includes("runtime.js")]).toEqual([true, index === 1]);
  }
});
