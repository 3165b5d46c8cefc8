// What a page in windows-1252 costs an adapter, against the same text in UTF-8.
import assert from "node:assert/strict";
import { Hono } from "hono";
import { defineComponent, html } from "tagalong";
import { middleware } from "tagalong/hono";
import { interleave, time } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

const Card = defineComponent({ name: "card", css: "p {}", template: () => html`<p>Card</p>` });
const TEXTS = { "French prose": "Où est le café préféré de l'élève ? ", "Every other letter accented": "éa" };

const rows = [["Text", "UTF-8", "windows-1252", "Ratio"]];
for (const [name, text] of Object.entries(TEXTS)) {
  const paragraph = `<p>${text.repeat(Math.ceil(200 / text.length))}</p>`;
  const page = `<!doctype html>${String(Card())}${paragraph.repeat(2 ** 20 / paragraph.length)}`;
  const samples = await interleave(["utf-8", "windows-1252"], { warmUp: 3, rounds: 11 }, async (charset) => {
    const encoding = charset === "utf-8" ? "utf8" : "latin1";
    const body = Buffer.from(page, encoding);
    const headers = { "content-type": `text/html; charset=${charset}` };
    const app = new Hono().use(middleware()).get("/", () => new Response(body, { headers }));
    const respond = async () => Buffer.from(await (await app.request("/")).arrayBuffer());
    const sent = (await respond()).toString(encoding);
    assert.ok(sent.includes("<link") && sent.includes(paragraph));
    return time(3, respond);
  });
  const [utf8, legacy] = [...samples.values()] as [number[], number[]];
  rows.push([name, milliseconds(utf8), milliseconds(legacy), ratio(legacy, utf8)]);
}

const isMet = rows.slice(1).every((row) => Number(row[3]) <= 3);
printTable("Tracking a page of a million characters, by its encoding", rows, target("at most 3 times UTF-8", isMet));
