export interface Order {
  id: number;
  customer: string;
  status: string;
  total: string;
}

// Half of the names need escaping, so that a renderer that does not escape fails the check.
const CUSTOMERS = ["Ada Okafor", "Smith &amp; Sons <Ltd>", "Mei Tanaka", `Liam "Lee" O'Brien`];
const STATUSES = ["paid", "shipped", "refunded"];

export function makeOrders(count: number): Order[] {
  return Array.from({ length: count }, (_, index) => ({
    id: 1000 + index,
    customer: CUSTOMERS[index % CUSTOMERS.length]!,
    status: STATUSES[index % STATUSES.length]!,
    total: `$${((index * 37.13) % 900).toFixed(2)}`,
  }));
}
