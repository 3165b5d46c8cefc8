// An app that needs none of the optional peers.
import { createServer } from "node:http";
import { defineComponent, html } from "tagalong";
import { middleware } from "tagalong/node";

const Counter = defineComponent({
  name: "counter",
  template: ({ start }: { start: number; color: string }) => html`<button class="counter">${start}</button>`,
  css: ".counter { color: var(--color) }",
  cssData: ({ color }) => ({ color }),
  jsData: ({ start }) => ({ count: start }),
  // This runs in the browser, once for each counter.
  instanceJs: ({ $els: [button], $data, $signal }) => {
    button.addEventListener("click", () => (button.textContent = `${++$data.count}`), { signal: $signal });
  },
});

// The page has never heard of a counter.
const page = html`<!doctype html>
  <script src="/components/runtime.js"></script>
  <button onclick="fetch('/counter').then((r) => r.text()).then((t) => this.insertAdjacentHTML('afterend', t))">Add</button>`;

const components = middleware(); // Serves /components/*, and tracks every HTML response.
createServer((req, res) =>
  components(req, res, () => {
    res.setHeader("content-type", "text/html");
    res.end(String(req.url === "/counter" ? Counter({ start: 3, color: "teal" }) : page));
  }),
).listen(Number(process.env.PORT ?? 3000), "127.0.0.1");
