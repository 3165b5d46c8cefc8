import { defineComponent, html } from "tagalong";
import { priceOf, type Order } from "../orders.js";
import { Tab, Tablist } from "./tabs/tabs.js";

const line = (term: string, value: string) => html`<div><dt>${term}</dt><dd>${value}</dd></div>`;

const refundButton = ({ id }: Order) =>
  html`<button class="button" hx-get="/orders/${id}/refund" hx-target="body" hx-swap="beforeend">Refund…</button>`;

export const OrderDetails = defineComponent({
  name: "order-details",
  template: ({ order }: { order: Order }) => {
    const refunded = order.status === "Refunded";
    const items = order.items.map((item) => line(`${item.quantity} × ${item.product}`, priceOf([item])));
    const tabs = [
      Tab({ header: "Items" }, { default: html`<dl>${items}</dl>` }),
      Tab({ header: "Delivery" }, { default: html`<dl>${line("To", order.customer)}${line("City", order.city)}</dl>` }),
      Tab(
        { header: "Credit note", disabled: !refunded },
        { default: html`<dl>${line("Paid back", priceOf(order.items))}</dl>` },
      ),
    ];
    return html`
      <div class="order-details">
        ${Tablist({ name: `Order ${order.id} details` }, { default: tabs })}
        ${!refunded && refundButton(order)}
      </div>
    `;
  },
  scoped: true,
  css: new URL("order-details.css", import.meta.url),
});
