import { defineComponent, html } from "tagalong";

export const Page = defineComponent({
  name: "page",
  template: (_props, self) =>
    html`<!doctype html>
      <html lang="en">
        <head>
          <title>Built ahead</title>
        </head>
        <body>
          <main>
            <h1>Built ahead</h1>
            ${self.slot("default")}
            <button class="more" hx-get="/counter" hx-swap="beforebegin">One more</button>
          </main>
        </body>
      </html>`,
  css: new URL("page.css", import.meta.url),
  media: { js: import.meta.resolve("htmx2/dist/htmx.min.js") },
});
