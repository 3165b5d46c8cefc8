import { defineComponent, html } from "tagalong";
import type { Order } from "../orders.js";
import type { Metric } from "../sales.js";
import { AssetLog } from "./asset-log.js";
import { MetricButton } from "./metric-button.js";
import { OrderTable } from "./order-table.js";
import { SearchBox } from "./search-box.js";

export const Dashboard = defineComponent({
  name: "dashboard",
  template: ({ metrics, orders }: { metrics: Metric[]; orders: Order[] }) => html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <title>Orders · Tagalong demo</title>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <main>
          <h1>Kettle & Crate <small>Sales in June</small></h1>
          <section class="card" aria-label="Sales">
            <div class="metrics">${metrics.map((metric) => MetricButton({ metric }))}</div>
            <div id="chart">
              <p class="hint">Choose a figure to chart it. The chart library has not been loaded yet.</p>
            </div>
          </section>
          <section class="card">
            <header>
              <h2>Recent orders</h2>
              ${SearchBox({ label: "Search orders", url: "/orders", target: "#orders" })}
            </header>
            <div id="orders">${OrderTable({ orders })}</div>
          </section>
        </main>
        ${AssetLog()}
      </body>
    </html>
  `,
  scoped: true,
  css: new URL("dashboard.css", import.meta.url),
  media: { js: import.meta.resolve("htmx2/dist/htmx.min.js") },
});
