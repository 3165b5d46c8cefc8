import { defineComponent, html } from "tagalong";
import { priceOf, type Order } from "../orders.js";
import { OrderDetails } from "./order-details.js";
import { StatusBadge } from "./status-badge.js";

export const OrderRow = defineComponent({
  name: "order-row",
  template: ({ order, open = false }: { order: Order; open?: boolean }) => html`
    <tbody class="order-row" id="order-${order.id}">
      <tr hx-get="/orders/${order.id}?open=${String(!open)}" hx-target="closest tbody" hx-swap="outerHTML">
        <td><button id="toggle-${order.id}" aria-expanded=${open}>#${order.id}</button></td>
        <td>${order.customer} <small>${order.city}</small></td>
        <td>${order.placed}</td>
        <td>${StatusBadge({ status: order.status })}</td>
        <td>${priceOf(order.items)}</td>
      </tr>
      ${open && html`<tr><td colspan="5">${OrderDetails({ order })}</td></tr>`}
    </tbody>
  `,
  scoped: true,
  css: new URL("order-row.css", import.meta.url),
});
