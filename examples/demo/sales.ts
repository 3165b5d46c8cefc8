// A made-up month of sales.

export interface Metric {
  id: string;
  label: string;
  /** Goes before a number. */
  unit: string;
  total: number;
  daily: number[];
}

const orders = Array.from({ length: 30 }, (_, day) => Math.round(22 + day * 0.7 + 6 * Math.sin(day * 0.9)));
const average = orders.map((_, day) => Math.round(74 + day * 0.3 + 7 * Math.cos(day * 0.55)));
const revenue = orders.map((count, day) => count * average[day]!);

const sum = (values: number[]) => values.reduce((a, b) => a + b);

export const metrics: Metric[] = [
  { id: "revenue", label: "Revenue", unit: "$", total: sum(revenue), daily: revenue },
  { id: "orders", label: "Orders", unit: "", total: sum(orders), daily: orders },
  { id: "average", label: "Average order", unit: "$", total: Math.round(sum(revenue) / sum(orders)), daily: average },
];
