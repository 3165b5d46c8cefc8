// Renders a table of 1,000 rows, three components a row, to the bytes of a response.
import "./server/production.js";
import { html, raw, trackDependencies } from "tagalong";
import { interleave, median, time } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";
import type { Kind } from "./server/check.js";
import { render as honoHtml } from "./server/hono-html.js";
import { render as honoJsx } from "./server/hono-jsx.js";
import { render as kita } from "./server/kita.js";
import { render as nunjucks } from "./server/nunjucks.js";
import { makeOrders, type Order } from "./server/orders.js";
import { render as preact } from "./server/preact.js";
import { render as react } from "./server/react.js";
import { render as inJsx } from "./server/tagalong-jsx.js";
import { table } from "./server/tagalong.js";

interface Contender {
  name: string;
  tracks?: boolean;
  render: (kind: Kind) => string | Promise<string>;
}

const orders = makeOrders(1000);
const START = "<!doctype html><html><head><title>Orders</title></head><body>";
const END = "</body></html>";

const node = (kind: Kind) => (kind === "document" ? html`${raw(START)}${table(orders)}${raw(END)}` : table(orders));

const tagalong: Contender = {
  name: "Tagalong",
  tracks: true,
  render: async (kind) => (await trackDependencies(() => node(kind))).html,
};

const tagalongJsx: Contender = {
  name: "Tagalong, in JSX",
  tracks: true,
  render: (kind) => (kind === "document" ? inJsx(orders, START, END) : inJsx(orders)),
};

const throughString: Contender = {
  name: "Tagalong, from `String(node)`",
  tracks: true,
  render: async (kind) => (await trackDependencies(() => String(node(kind)))).html,
};

/** Any change to the string, as another engine would make, means that it has to be read to learn what it needs. */
const throughParser: Contender = {
  name: "Tagalong, from another engine's string",
  tracks: true,
  render: async (kind) => (await trackDependencies(() => `${String(node(kind))}\n`)).html,
};

const peer = (name: string, render: (orders: Order[]) => string): Contender => ({
  name,
  render: (kind) => (kind === "document" ? START + render(orders) + END : render(orders)),
});
const baseline = peer("hono/html", honoHtml);
const jsxBaseline = peer("hono/jsx", honoJsx);
const others = [
  jsxBaseline,
  peer("@kitajs/html", kita),
  peer("Preact", preact),
  peer("React", react),
  peer("Nunjucks", nunjucks),
];
const contenders = [tagalong, tagalongJsx, throughString, throughParser, baseline, ...others];

// A string built by concatenation is a tree until it is read, so stopping short of bytes would hide that cost.
const respond = async ({ render }: Contender, kind: Kind) => Buffer.from(await render(kind));

const KINDS = ["fragment", "document"] as const;
const tables: Parameters<typeof printTable>[] = [];
for (const kind of KINDS) {
  const samples = await interleave(contenders, { warmUp: 4, rounds: 21 }, (contender) =>
    time(5, () => respond(contender, kind)),
  );
  const of = (contender: Contender) => samples.get(contender)!;
  const ours = median(of(tagalong));
  tables.push([
    `Server: a table of 1,000 rows, as a ${kind}`,
    [
      ["Renderer", "Time", "Ratio to hono/html"],
      ...contenders.map((contender) => [
        contender.name,
        milliseconds(of(contender)),
        ratio(of(contender), of(baseline)),
      ]),
    ],
    target("at most 1.5 times hono/html", ours <= 1.5 * median(of(baseline))),
    target(
      "ahead of all the others",
      others.every((other) => ours < median(of(other))),
    ),
    target("from another engine's string, at most 3 times", median(of(throughParser)) <= 3 * median(of(baseline))),
    target(
      `in JSX, at most 0.8 of hono/jsx (${ratio(of(tagalongJsx), of(jsxBaseline))})`,
      median(of(tagalongJsx)) <= 0.8 * median(of(jsxBaseline)),
    ),
  ]);
}

// Last, so that the checker's large heap does not weigh on the timing.
const { checkTable } = await import("./server/check.js");
for (const kind of KINDS) {
  for (const contender of contenders) {
    checkTable(contender.name, await respond(contender, kind), orders, contender.tracks ? kind : undefined);
  }
}
for (const section of tables) printTable(...section);
