// Run with: npx tsx examples/hono/server.ts
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { defineComponent, html, renderToString } from "tagalong";
import { middleware, view } from "tagalong/hono";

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

const app = new Hono();
app.use(middleware());
app.get("/", (c) => c.html(renderToString(page)));
app.all("/counter", view(Counter));

serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: "127.0.0.1" }, ({ port }) => {
  console.log(`http://127.0.0.1:${port}`);
});
