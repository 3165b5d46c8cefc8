import { defineComponent } from "tagalong";

// No template: the backend writes the HTML. `jsData` is never called, and only gives the client its type.
export const Counter = defineComponent({
  name: "counter",
  jsData: (data: { count: number }) => data,
  css: new URL("./counter.css", import.meta.url),
  client: new URL("./counter.client.ts", import.meta.url),
});
