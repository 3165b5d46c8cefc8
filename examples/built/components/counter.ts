import { defineComponent, html } from "tagalong";

export const Counter = defineComponent({
  name: "counter",
  template: ({ step }: { step: number }) => html`<button class="counter" title="Add ${step}">…</button>`,
  jsData: ({ step }) => ({ step }),
  css: new URL("counter.css", import.meta.url),
  client: new URL("counter.client.ts", import.meta.url),
  scoped: true,
});
