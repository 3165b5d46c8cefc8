// Run with: npx tsx examples/fastify/server.ts
import Fastify from "fastify";
import { defineComponent, html } from "tagalong";
import { plugin, view } from "tagalong/fastify";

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

const app = Fastify();
await app.register(plugin);
app.get("/", () => page);
app.all("/counter", view(Counter));

console.log(await app.listen({ port: Number(process.env.PORT ?? 3000), host: "127.0.0.1" }));
