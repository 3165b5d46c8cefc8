// Run with: npx tsx examples/express/server.ts
import type { AddressInfo } from "node:net";
import express from "express";
import { defineComponent, html } from "tagalong";
import { middleware, view } from "tagalong/node";

const Counter = defineComponent({
  name: "counter",
  template: ({ start }: { start: number }) => html`<button class="counter">${start}</button>`,
  css: ".counter { color: teal; font-size: 2rem }",
  jsData: ({ start }) => ({ count: start }),
  instanceJs: ({ $els: [button], $data, $signal }) => {
    button.addEventListener("click", () => (button.textContent = `${++$data.count}`), { signal: $signal });
  },
  views: { GET: (_request, _params, counter) => counter({ start: 3 }) },
});

// The page has no counter yet. Its style and script arrive with the first one.
const page = html`<!doctype html>
  <title>Counters</title>
  <button onclick="fetch('/counter').then((r) => r.text()).then((t) => this.insertAdjacentHTML('afterend', t))">Add</button>`;

const app = express();
app.use(middleware());
app.get("/", (_req, res) => res.send(page));
app.all("/counter", view(Counter));

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
