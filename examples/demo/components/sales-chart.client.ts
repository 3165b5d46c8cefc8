import Chart from "chart.js/auto";
import type { ContextOf } from "tagalong";
import type { SalesChart } from "./sales-chart.js";

// To try things in the console: Chart.instances holds the charts that are running.
Object.assign(window, { Chart });

export default function ({ $els: [root], $data: { label, unit, daily } }: ContextOf<typeof SalesChart>) {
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
}
