import { defineComponent, html } from "tagalong";
import type { Metric } from "../sales.js";

export const SalesChart = defineComponent({
  name: "sales-chart",
  template: ({ metric }: { metric: Metric }) => html`
    <div><canvas role="img" aria-label="${metric.label}, day by day"></canvas></div>
  `,
  scoped: true,
  css: `:scope { position: relative; height: 170px; margin: 16px 20px 10px }`,
  // The numbers stay out of the HTML, and a browser fetches each set of them once.
  variables: "cached",
  jsData: ({ metric: { label, unit, daily } }) => ({ label, unit, daily }),
  client: new URL("sales-chart.client.ts", import.meta.url),
});
