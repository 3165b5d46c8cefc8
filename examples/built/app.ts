import { Hono } from "hono";
import { renderToString, type Content } from "tagalong";
import { middleware } from "tagalong/hono";
import { Counter } from "./components/counter.js";
import { Page } from "./components/page.js";

export const appWith = (extra?: Content) =>
  new Hono()
    .use(middleware())
    .get("/", (c) => c.html(renderToString(Page({}, { default: [extra, Counter({ step: 1 })] }))))
    .get("/counter", (c) => c.html(renderToString(Counter({ step: 10 }))));
