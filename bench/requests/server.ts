// One server. It tells its parent its port, and then its CPU time whenever it is asked.
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { middleware as honoMiddleware } from "tagalong/hono";
import { middleware } from "tagalong/node";
import { honoPages, tagalongPages, type Page } from "./pages.js";

const [framework, renderer] = process.argv.slice(2);
const isTracked = renderer === "Tagalong";
const render = isTracked ? tagalongPages() : honoPages();

function onNode(): RequestListener {
  const handler: RequestListener = (request, response) => {
    response.setHeader("content-type", "text/html; charset=utf-8");
    response.end(render(request.url!.slice(1) as Page));
  };
  if (!isTracked) return handler;
  const track = middleware();
  return (request, response) => track(request, response, () => handler(request, response));
}

function onHono(): RequestListener {
  const app = new Hono();
  if (isTracked) app.use(honoMiddleware());
  app.get("/:page", (c) => c.html(render(c.req.param("page") as Page) as string));
  const listener = getRequestListener(app.fetch);
  return (request, response) => void listener(request, response);
}

const server = createServer({ keepAliveTimeout: 0 }, framework === "Hono" ? onHono() : onNode());
server.listen(0, "127.0.0.1", () => process.send!((server.address() as AddressInfo).port));
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send!(user + system);
});
process.on("disconnect", () => process.exit());
