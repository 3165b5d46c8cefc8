/** @jsxRuntime automatic */
/** @jsxImportSource tagalong */

import { createRegistry, raw, trackDependencies } from "tagalong";
import type { Order } from "./orders.js";

const registry = createRegistry();

const Badge = registry.define({
  name: "badge",
  template: ({ status }: { status: string }) => <span class={`badge ${status}`}>{status}</span>,
  css: ".badge { border-radius: 1em }",
});

const Open = registry.define({
  name: "open",
  template: () => <button class="open">Open</button>,
  css: ".open { color: teal }",
  jsData: ({ id }: { id: number }) => ({ id }),
  instanceJs: ({ $els: [button], $data }) => void (button.title = `Order ${$data.id}`),
});

const Row = registry.define({
  name: "row",
  template: ({ order }: { order: Order }) => (
    <tr class="row">
      <td>{order.id}</td>
      <td>{order.customer}</td>
      <td>
        <Badge status={order.status} />
      </td>
      <td>{order.total}</td>
      <td>
        <Open id={order.id} />
      </td>
    </tr>
  ),
  css: ".row:hover { background: snow }",
});

const Table = ({ orders }: { orders: Order[] }) => (
  <table>
    <tbody>
      {orders.map((order) => (
        <Row order={order} />
      ))}
    </tbody>
  </table>
);

export async function render(orders: Order[], before = "", after = ""): Promise<string> {
  const page = () => [raw(before), <Table orders={orders} />, raw(after)];
  return (await trackDependencies(page, { registry })).html;
}
