import { defineComponent } from "tagalong";

export const Clock = defineComponent({
  name: "clock",
  css: ".clock { color: rgb(0, 128, 0) }",
  client: new URL("./clock.client.ts", import.meta.url),
});
