import type { Page } from "puppeteer-core";
import { defineComponent, html, type Content } from "tagalong";
import { documentOf, plain } from "./site.js";

export const ITEM_PROBE = new URL("items.client.js", import.meta.url);

/** How many instances go in ahead of the timed ones, to load the assets and compile the code. */
export const WARM_UP = 100;

export const Item = defineComponent({
  name: "item",
  template: ({ content }: { n: number; content: Content }) => html`<div class="item">${content}</div>`,
  jsData: ({ n }) => ({ n }),
  instanceJs: "start($els[0], $data);",
});

export const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

export const items = (count: number) => numbers(count).map((n) => Item({ n, content: n }));

export const runtimePage = plain(documentOf(`<script src="/components/runtime.js"></script>`, ""));

/** The milliseconds from setting `innerHTML` to the start of the last instance. */
export const insert = (page: Page, url: string, count: number) =>
  page.evaluate(`insert(${JSON.stringify(url)}, ${count})`) as Promise<number>;
