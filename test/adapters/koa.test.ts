import { createServer } from "node:http";
import { gunzipSync, gzipSync } from "node:zlib";
import Koa from "koa";
import { html } from "tagalong";
import { middleware } from "tagalong/koa";
import { expect, test } from "vitest";
import { listen, loggedRegistry } from "./frameworks.js";

async function start(handler: (ctx, Card) => unknown, outer = (_ctx, next) => next()) {
  const { registry } = loggedRegistry();
  const template = async (_, self) => html`<p>${await self.request.path}</p>`;
  const Card = registry.define({ name: "card", css: "p {}", template });
  const app = new Koa({}).use(outer).use(middleware({ registry }));
  app.use((ctx) => handler(ctx, Card)).silent = true;
  return listen(createServer(app.callback() as any));
}

test("a node is sent as a tracked page with the nonce, and its assets are served", async () => {
  const site = await start((ctx, Card) => {
    ctx.state.cspNonce = "n1";
    ctx.body = html`<!doctype html>${Card()}`;
  });
  const { headers, text, bytes } = await site.get("/here");
  expect([headers["content-type"], Number(headers["content-length"])]).toEqual([
    "text/html; charset=utf-8",
    bytes.length,
  ]);
  expect(text).toContain(">/here</p>");
  const url = /<link [^>]*href="(.*?)"[^>]*nonce="n1"/.exec(text)![1];
  const css = await site.get(url);
  expect([css.headers["content-type"], css.text]).toEqual(["text/css; charset=utf-8", "p {}"]);
  expect((await site.get(url, { method: "HEAD" })).headers["content-length"]).toBe("4");
  expect((await site.get(url, { headers: { "if-none-match": css.headers.etag } })).status).toBe(304);
});

test("a type that is set after the node stays", async () => {
  const site = await start((ctx) => Object.assign(ctx, { body: html`<svg></svg>`, type: "svg" }));
  const { headers, text } = await site.get("/");
  expect([headers["content-type"], text]).toEqual(["image/svg+xml", "<svg></svg>"]);
});

test("a page is 304 by the tag of its tracked form", async () => {
  const site = await start((ctx, Card) => Object.assign(ctx, { etag: "1", body: Card() }));
  const { etag } = (await site.get("/")).headers;
  expect(etag).not.toBe('"1"');
  expect((await site.get("/", { headers: { "if-none-match": etag } })).status).toBe(304);
});

test("earlier middleware gets the tracked body, and a render's error", async () => {
  const site = await start(
    (ctx, Card) => (ctx.body = ctx.path === "/" ? Card() : html`${Promise.reject(new Error("no rows"))}`),
    async (ctx, next) => {
      await next().catch((error) => (ctx.body = error.message));
      ctx.body = gzipSync(ctx.body);
    },
  );
  expect(String(gunzipSync((await site.get("/")).bytes))).toContain("data-comp-manifest");
  expect(String(gunzipSync((await site.get("/broken")).bytes))).toBe("no rows");
});

test("JSON and Koa's own 404 are left alone", async () => {
  const site = await start((ctx) => ctx.path === "/" && (ctx.body = { card: html`<p></p>` }));
  expect((await site.get("/")).text).toBe('{"card":"<p></p>"}');
  expect(await site.get("/other")).toMatchObject({ status: 404, text: "Not Found" });
});
