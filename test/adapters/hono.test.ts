import { Hono } from "hono";
import { middleware } from "tagalong/hono";
import { expect, test } from "vitest";

test.each([
  ["c.header()", (c) => c.header("vary", "Origin")],
  ["c.res", (c) => c.res.headers.set("vary", "Origin")],
])("an asset keeps both its own Vary and one that earlier middleware set through %s", async (_, vary) => {
  const app = new Hono().use((c, next) => (vary(c), next())).use(middleware());
  expect((await app.request("/components/runtime.js")).headers.get("vary")).toBe("Origin, Accept-Encoding");
});
