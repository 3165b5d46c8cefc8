// A server's CPU time for an ordinary request, beside the same server with hono/html and no tracking.
import { ok, strictEqual } from "node:assert";
import { inflateSync } from "node:zlib";
import { interleave, median } from "./measure.js";
import { printTable, ratio, target } from "./report.js";
import { startServer, type Client } from "./requests/client.js";
import { COMPONENTS, type Page } from "./requests/pages.js";

const SERVER = new URL("requests/server.ts", import.meta.url);
const ROUNDS = { warmUp: 6, rounds: 15 };
const REQUESTS = 1000;
const TARGETS: Record<Page, number> = { fragment: 1.5, document: 2 };

async function check(client: Client, page: Page, isTracked: boolean): Promise<void> {
  const { response, body } = await client.request(page);
  strictEqual(body.match(/<h2>Order &lt;\d+&gt;<\/h2>/g)?.length, COMPONENTS[page]);
  if (!isTracked) return;
  const inline = /<script type="application\/json"[^>]*>(.*?)<\/script>/.exec(body)![1]!;
  strictEqual((JSON.parse(inline) as unknown[]).length, COMPONENTS[page]);
  const header = String(response.headers["component-dependencies"]);
  strictEqual(String(inflateSync(Buffer.from(header, "base64"))), inline);
  ok(page === "fragment" || /runtime\.js.*batch\/.*\.css.*<\/head>.*batch\/.*\.js/.test(body));
}

const rows = [["Request", "Tagalong", "hono/html", "Ratio"]];
const verdicts: string[] = [];
for (const framework of ["node:http", "Hono"]) {
  const tracked = await startServer(SERVER, framework, "Tagalong");
  const plain = await startServer(SERVER, framework, "hono/html");
  for (const page of ["fragment", "document"] as const) {
    const samples = await interleave([tracked, plain], ROUNDS, (client) => client.cost(page, REQUESTS));
    await check(tracked, page, true);
    await check(plain, page, false);

    const [ours, theirs] = [samples.get(tracked)!, samples.get(plain)!];
    const name = `${page} of ${COMPONENTS[page]} on ${framework}`;
    rows.push([`A ${name}`, ...[ours, theirs].map((times) => `${median(times).toFixed(0)} µs`), ratio(ours, theirs)]);
    verdicts.push(target(`at most ${TARGETS[page]} for a ${name}`, median(ours) <= TARGETS[page] * median(theirs)));
  }
  tracked.stop();
  plain.stop();
}
printTable("Requests: the server's CPU time for each", rows, ...verdicts);
