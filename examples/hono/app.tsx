// In an app of your own, "jsx" and "jsxImportSource" in tsconfig.json take the place of these two lines.
/** @jsxRuntime automatic */
/** @jsxImportSource tagalong */
import { Hono } from "hono";
import { defineComponent, raw, type Content } from "tagalong";
import { middleware } from "tagalong/hono";

const Counter = defineComponent({
  name: "counter",
  template: ({ start }: { start: number }) => <button class="counter">{start}</button>,
  css: ".counter { color: teal; font-size: 2rem }",
  jsData: ({ start }) => ({ count: start }),
  instanceJs: ({ $els: [button], $data, $signal }) => {
    button.addEventListener("click", () => (button.textContent = `${++$data.count}`), { signal: $signal });
  },
});

const Page = ({ title, children }: { title: string; children: Content }) => (
  <>
    {raw("<!doctype html>")}
    <html lang="en">
      <head>
        <title>{title}</title>
      </head>
      <body>{children}</body>
    </html>
  </>
);

const add = raw("fetch('/counter').then((r) => r.text()).then((t) => this.insertAdjacentHTML('afterend', t))");

export const app = new Hono();
app.use(middleware());
// The page has no counter yet. Its style and script arrive with the first one.
app.get("/", (c) =>
  c.html(
    <Page title="Counters">
      <button onclick={add}>Add</button>
    </Page>,
  ),
);
app.get("/counter", (c) => c.html(<Counter start={3} />));
