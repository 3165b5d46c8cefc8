import "reflect-metadata";
import { createServer } from "node:http";
import { Controller, Get, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import express from "express";
import { html } from "tagalong";
import { htmlInterceptor } from "tagalong/nest";
import { middleware } from "tagalong/node";
import { expect, test } from "vitest";
import { listen, loggedRegistry } from "./frameworks.js";

const { registry } = loggedRegistry();
const Card = registry.define({ name: "card", css: "p {}", template: () => html`<p>Card</p>` });

test("a controller's node is sent as tracked HTML, and its other results as ever", async () => {
  const Path = registry.define({
    name: "path",
    template: async (_, self: any) => html`${await self.request.url}${Card()}`,
  });
  const routes = {
    node: () => Path(),
    data: () => ({ card: Card() }),
    broken: () => html`${Promise.reject(new Error("no"))}`,
  };
  class Pages {}
  class App {}
  Object.assign(Pages.prototype, routes);
  for (const name in routes) Get(name)(Pages.prototype, name, Object.getOwnPropertyDescriptor(Pages.prototype, name)!);
  Controller()(Pages);
  Module({ controllers: [Pages] })(App);
  const app = await NestFactory.create(App, { logger: false });
  await app.use(middleware({ registry })).useGlobalInterceptors(htmlInterceptor).init();
  const site = await listen(app.getHttpServer());

  const { headers, text } = await site.get("/node");
  expect(headers["content-type"]).toBe("text/html; charset=utf-8");
  expect(text).toMatch(/^\/node<p .*data-comp-manifest/);
  expect(JSON.parse((await site.get("/data")).text)).toEqual({ card: String(Card()) });
  expect((await site.get("/broken")).status).toBe(500);
});

test("res.json(node) still sends a JSON string", async () => {
  const app = express().use(middleware({ registry }), (_, res) => res.json(Card()));
  expect(JSON.parse((await (await listen(createServer(app))).get("/")).text)).toBe(String(Card()));
});
