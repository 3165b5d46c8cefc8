import assert from "node:assert/strict";
import { JSDOM } from "jsdom";
import type { Order } from "./orders.js";

export type Kind = "fragment" | "document";

/** Throws unless the bytes are the table of these orders and, if tracked, bring its three components' assets. */
export function checkTable(name: string, body: Buffer, orders: Order[], tracked?: Kind): void {
  const { document } = new JSDOM(body.toString()).window;
  const rows = [...document.querySelectorAll<HTMLTableRowElement>("table > tbody > tr.row")].map((row) => ({
    cells: [...row.querySelectorAll("td")].map((cell) => cell.textContent),
    badge: row.querySelector("span")!.className,
    id: idOf(row.querySelector("button.open")!),
  }));
  const expected = orders.map(({ id, customer, status, total }) => ({
    cells: [`${id}`, customer, status, total, "Open"],
    badge: `badge ${status}`,
    id,
  }));
  assert.deepEqual(rows, expected, `${name} rendered another table.`);
  if (!tracked) return;

  const manifest = JSON.parse(document.querySelector("[data-comp-manifest]")!.textContent) as { name: string }[];
  assert.deepEqual(manifest.map((entry) => entry.name).sort(), ["badge", "open", "row"]);
  assert.equal(document.querySelectorAll("[data-comp]").length, orders.length * 3);
  assert.equal(Boolean(document.querySelector("head > link[rel=stylesheet]")), tracked === "document");
}

function idOf({ dataset }: HTMLElement): number {
  if (dataset.id) return Number(dataset.id);
  return Object.values(JSON.parse(dataset.compData!) as Record<string, { id: number }>)[0]!.id;
}
