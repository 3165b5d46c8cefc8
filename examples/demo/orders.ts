// Made-up orders, kept in memory.

export type Status = "Paid" | "Shipped" | "Delivered" | "Refunded";

export interface Item {
  product: string;
  price: number;
  quantity: number;
}

export interface Order {
  id: number;
  customer: string;
  city: string;
  placed: string;
  status: Status;
  items: Item[];
}

const product = (product: string, price: number) => (quantity: number) => ({ product, price, quantity });
const beans = product("Yirgacheffe beans, 250 g", 16.5);
const blend = product("House blend, 1 kg", 38);
const dripper = product("Ceramic dripper", 29);
const filters = product("Paper filters, 100", 7.25);
const grinder = product("Hand grinder", 124);
const kettle = product("Gooseneck kettle", 79);

// prettier-ignore
const orders: Order[] = [
  { id: 1048, customer: "Ada Okafor", city: "Chicago", placed: "Jun 30", status: "Paid", items: [grinder(1), beans(2)] },
  { id: 1047, customer: "Mei Tanaka", city: "Seattle", placed: "Jun 30", status: "Shipped", items: [kettle(1), filters(2)] },
  { id: 1046, customer: "Brew & Bloom", city: "Portland", placed: "Jun 29", status: "Shipped", items: [blend(12)] },
  { id: 1045, customer: "Liam O'Brien", city: "Boston", placed: "Jun 28", status: "Delivered", items: [dripper(1), filters(1), beans(1)] },
  { id: 1044, customer: "Sofía Reyes", city: "Austin", placed: "Jun 28", status: "Refunded", items: [kettle(1)] },
  { id: 1043, customer: "Priya Nair", city: "Denver", placed: "Jun 27", status: "Delivered", items: [beans(4), dripper(2)] },
  { id: 1042, customer: "Jonas Weber", city: "Seattle", placed: "Jun 26", status: "Delivered", items: [blend(2)] },
];

export const findOrder = (id: string) => orders.find((order) => `${order.id}` === id);

export function searchOrders(query: string): Order[] {
  const text = ({ id, customer, city, status }: Order) => `#${id} ${customer} ${city} ${status}`.toLowerCase();
  return orders.filter((order) => text(order).includes(query.trim().toLowerCase()));
}

/** What the items cost together, as text. */
export function priceOf(items: Item[]): string {
  const total = items.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  return total.toLocaleString("en-US", { style: "currency", currency: "USD" });
}
