/** Lines up the rows' cells. The columns from `firstNumber` on are set to the right. */
export function columns(rows: readonly (readonly string[])[], firstNumber = Infinity): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, cell.length)));
  const pad = (cell: string, index: number): string =>
    cell[index < firstNumber ? "padEnd" : "padStart"](widths[index]!);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function sizeOf(bytes: number | undefined): string {
  if (bytes === undefined) return "-";
  return bytes < 1024 ? `${bytes} B` : `${(bytes / 1024).toFixed(1)} KB`;
}
