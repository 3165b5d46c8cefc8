/** @jsxRuntime automatic */
/** @jsxImportSource react */
import { renderToStaticMarkup } from "react-dom/server";
import type { Order } from "./orders.js";

const Badge = ({ status }: { status: string }) => <span className={`badge ${status}`}>{status}</span>;

const Open = ({ id }: { id: number }) => (
  <button className="open" data-id={id}>
    Open
  </button>
);

const Row = ({ order }: { order: Order }) => (
  <tr className="row">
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
        <Row key={order.id} order={order} />
      ))}
    </tbody>
  </table>
);

export const render = (orders: Order[]) => renderToStaticMarkup(<Table orders={orders} />);
