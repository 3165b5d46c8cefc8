import { median, quantile } from "./measure.js";

/** Prints a section of Markdown. The first row is the table's head. */
export function printTable(title: string, rows: string[][], ...notes: string[]): void {
  const widths = rows[0]!.map((_, column) => Math.max(3, ...rows.map((row) => row[column]!.length)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`;
  const [head, ...body] = rows.map(line);
  const table = [head, line(widths.map((width) => "-".repeat(width))), ...body].join("\n");
  console.log([`### ${title}`, table, ...notes].join("\n\n") + "\n");
}

/** The median, and half the interquartile range to show how steady the machine was. */
export function milliseconds(samples: readonly number[]): string {
  const digits = median(samples) < 1 ? 3 : median(samples) < 10 ? 2 : 1;
  const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2;
  return `${median(samples).toFixed(digits)} ± ${spread.toFixed(digits)} ms`;
}

export function ratio(samples: readonly number[], baseline: readonly number[]): string {
  return (median(samples) / median(baseline)).toFixed(2);
}

export const grouped = (count: number) => Math.round(count).toLocaleString("en");

export const target = (goal: string, met: boolean) => `Target: ${goal}. **${met ? "Met" : "Missed"}.**`;
