/** @jsxRuntime automatic */
/** @jsxImportSource preact */
import { renderToString } from "preact-render-to-string";
import type { Order } from "./orders.js";

const Badge = ({ status }: { status: string }) => <span class={`badge ${status}`}>{status}</span>;

const Open = ({ id }: { id: number }) => (
  <button class="open" data-id={id}>
    Open
  </button>
);

const Row = ({ order }: { order: Order }) => (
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
);

const Table = ({ orders }: { orders: Order[] }) => (
  <table>
    <tbody>
      {orders.map((order) => (
        <Row order={order} />
      ))}
    </tbody>
  </table>
);

export const render = (orders: Order[]) => renderToString(<Table orders={orders} />);
