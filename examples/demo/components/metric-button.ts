import { defineComponent, html } from "tagalong";
import type { Metric } from "../sales.js";

export const MetricButton = defineComponent({
  name: "metric-button",
  template: ({ metric: { id, label, unit, total } }: { metric: Metric }) => html`
    <label>
      <input
        type="radio"
        name="metric"
        value=${id}
        autocomplete="off"
        hx-get="/sales"
        hx-target="#chart"
        hx-sync="#chart:replace"
      />
      ${label} <strong>${unit}${total.toLocaleString("en-US")}</strong>
    </label>
  `,
  scoped: true,
  css: new URL("metric-button.css", import.meta.url),
});
