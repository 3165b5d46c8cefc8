import { html } from "hono/html";
import type { Order } from "./orders.js";

const Badge = ({ status }: { status: string }) => html`<span class="badge ${status}">${status}</span>`;

const Open = ({ id }: { id: number }) => html`<button class="open" data-id="${id}">Open</button>`;

const Row = ({ order }: { order: Order }) =>
  html`<tr class="row">
    <td>${order.id}</td>
    <td>${order.customer}</td>
    <td>${Badge({ status: order.status })}</td>
    <td>${order.total}</td>
    <td>${Open({ id: order.id })}</td>
  </tr>`;

export const render = (orders: Order[]) =>
  (
    html`<table>
      <tbody>
        ${orders.map((order) => Row({ order }))}
      </tbody>
    </table>` as string
  ).toString();
