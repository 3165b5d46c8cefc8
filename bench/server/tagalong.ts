import { defineComponent, html } from "tagalong";
import type { Order } from "./orders.js";

const Badge = defineComponent({
  name: "badge",
  template: ({ status }: { status: string }) => html`<span class="badge ${status}">${status}</span>`,
  css: ".badge { border-radius: 1em }",
});

const Open = defineComponent({
  name: "open",
  template: () => html`<button class="open">Open</button>`,
  css: ".open { color: teal }",
  jsData: ({ id }: { id: number }) => ({ id }),
  instanceJs: ({ $els: [button], $data }) => void (button.title = `Order ${$data.id}`),
});

const Row = defineComponent({
  name: "row",
  template: ({ order }: { order: Order }) =>
    html`<tr class="row">
      <td>${order.id}</td>
      <td>${order.customer}</td>
      <td>${Badge({ status: order.status })}</td>
      <td>${order.total}</td>
      <td>${Open({ id: order.id })}</td>
    </tr>`,
  css: ".row:hover { background: snow }",
});

export const table = (orders: Order[]) =>
  html`<table>
    <tbody>
      ${orders.map((order) => Row({ order }))}
    </tbody>
  </table>`;
