import type * as ChartJs from "chart.js";
import { defineComponent, html } from "tagalong";
import type { Metric } from "../sales.js";

/** The library's global, in the browser. */
declare const Chart: typeof ChartJs.Chart;

export const SalesChart = defineComponent({
  name: "sales-chart",
  template: ({ metric }: { metric: Metric }) => html`
    <div class="sales-chart"><canvas role="img" aria-label="${metric.label}, day by day"></canvas></div>
  `,
  css: `.sales-chart { position: relative; height: 170px; margin: 16px 20px 10px }`,
  media: { js: new URL("chart.umd.min.js", import.meta.resolve("chart.js")) },
  // The numbers stay out of the HTML, and a browser fetches each set of them once.
  variables: "cached",
  jsData: ({ metric: { label, unit, daily } }) => ({ label, unit, daily }),
  instanceJs: ({ $els: [root], $data: { label, unit, daily } }) => {
    Chart.defaults.font.family = getComputedStyle(root).fontFamily;
    const chart = new Chart(root.querySelector("canvas")!, {
      type: "bar",
      data: {
        labels: daily.map((_, day) => `Jun ${day + 1}`),
        datasets: [{ label, data: daily, backgroundColor: "#7c74f0", borderRadius: 4 }],
      },
      options: {
        maintainAspectRatio: false,
        plugins: { legend: { display: false } },
        scales: {
          x: { grid: { display: false }, ticks: { maxTicksLimit: 8, maxRotation: 0 } },
          y: {
            border: { display: false },
            grid: { color: "#eef0f6" },
            ticks: { maxTicksLimit: 5, callback: (value) => unit + value.toLocaleString("en-US") },
          },
        },
      },
    });
    // Runs when the chart leaves the page.
    return () => chart.destroy();
  },
});
