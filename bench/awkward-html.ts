// Input that is awkward to read, against input of the same size that is not.
import assert from "node:assert/strict";
import { defineComponent, raw, streamDependencies, trackDependencies } from "tagalong";
import { interleave, median, time } from "./measure.js";
import { milliseconds, printTable, ratio, target } from "./report.js";

type Work = () => Promise<unknown>;

const Box = defineComponent({ name: "box", css: "p {}", template: ({ text }: { text: string }) => raw(text) });
const Data = defineComponent({ name: "data", jsData: ({ rows }: { rows: object[] }) => rows });

const tracked = (text: string) => async () => {
  const { html } = await trackDependencies(() => `${String(Box({ text }))}\n`);
  assert.ok(html.includes(`data-comp="box"`));
};

function streamed(text: string, size: number): Work {
  const pieces = Array.from({ length: Math.ceil(text.length / size) }, (_, n) => text.slice(n * size, (n + 1) * size));
  return async () => {
    const stream = streamDependencies(() => pieces.map((piece) => Promise.resolve(raw(piece))));
    assert.equal((await new Response(stream).text()).length, text.length);
  };
}

function refused(megabytes: number): Work {
  const rows = Array.from({ length: megabytes * 40_000 }, (_, id) => ({ id, name: "a row" }));
  return () =>
    assert.rejects(
      trackDependencies(() => Data({ rows })),
      /over the limit/,
    );
}

const LONG = "a>b ".repeat(750_000);
const inPieces = (token: string, text: string): [string, string, Work, Work] => [
  `A 3 MB ${token}, streamed in 16 KB pieces`,
  "in one piece",
  streamed(text, 16_384),
  streamed(text, text.length),
];

const WORK: [awkward: string, plain: string, Work, Work][] = [
  [
    "15,000 `<tr><td><p>` with no end tags",
    "with them",
    tracked("<tr><td><p>a".repeat(15_000)),
    tracked("<tr><td><p>a</p></td></tr>".repeat(15_000)),
  ],
  [
    "15,000 nested `<b><div>`",
    "side by side",
    tracked(`<main>${"<b><div>".repeat(15_000)}${"</b></div>".repeat(15_000)}`),
    tracked(`<main>${"<b><div></div></b>".repeat(15_000)}`),
  ],
  inPieces("attribute", `<p title="${LONG}"></p>`),
  inPieces("comment", `<!--${LONG}-->`),
  inPieces("script", `<script>${LONG}</script>`),
  inPieces("SVG", `<svg><text>${LONG}</text></svg>`),
  ["Refusing 20 MB of `jsData`", "2 MB", refused(20), refused(2)],
];

const rows = [["Input", "Time", "Against", "Time", "Ratio"]];
let worst = 0;
for (const [name, against, ...pair] of WORK) {
  const samples = await interleave(pair, { warmUp: 2, rounds: 9 }, (work) => time(1, work));
  const [awkward, plain] = [samples.get(pair[0])!, samples.get(pair[1])!];
  rows.push([name, milliseconds(awkward), against, milliseconds(plain), ratio(awkward, plain)]);
  worst = Math.max(worst, median(awkward) / median(plain));
}
printTable("Awkward HTML", rows, target("at most 3 times the plain input", worst <= 3));
