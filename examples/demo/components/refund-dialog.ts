import { defineComponent, html } from "tagalong";
import { priceOf, type Order } from "../orders.js";

export const RefundDialog = defineComponent({
  name: "refund-dialog",
  template: ({ order }: { order: Order }) => html`
    <dialog aria-labelledby="refund-title">
      <h2 id="refund-title">Refund order #${order.id}?</h2>
      <p>${order.customer} will get ${priceOf(order.items)} back.</p>
      <form method="dialog">
        <button class="button">Cancel</button>
        <button
          class="button danger"
          type="button"
          hx-post="/orders/${order.id}/refund"
          hx-target="#order-${order.id}"
          hx-swap="outerHTML"
        >
          Refund
        </button>
      </form>
    </dialog>
  `,
  scoped: true,
  css: new URL("refund-dialog.css", import.meta.url),
  client: new URL("refund-dialog.client.ts", import.meta.url),
});
