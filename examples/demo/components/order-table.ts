import { defineComponent, html } from "tagalong";
import type { Order } from "../orders.js";
import { OrderRow } from "./order-row.js";

export const OrderTable = defineComponent({
  name: "order-table",
  template: ({ orders, query }: { orders: Order[]; query?: string }) =>
    orders.length === 0
      ? html`<p class="hint">No order matches “${query}”.</p>`
      : html`
          <table>
            <thead>
              <tr>
                ${["Order", "Customer", "Placed", "Status", "Total"].map((title) => html`<th>${title}</th>`)}
              </tr>
            </thead>
            ${orders.map((order) => OrderRow({ order }))}
          </table>
        `,
  scoped: true,
  css: new URL("order-table.css", import.meta.url),
});
