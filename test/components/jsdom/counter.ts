import { defineComponent, html } from "tagalong";

export const Counter = defineComponent({
  name: "counter",
  template: ({ start }: { start: number }) => html`<button class="counter">${start}</button>`,
  jsData: ({ start }) => ({ count: start }),
  css: new URL("../../../examples/nginx/components/counter.css", import.meta.url),
  client: new URL("../../../examples/nginx/components/counter.client.ts", import.meta.url),
});
