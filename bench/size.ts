// The runtime's size.
import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { grouped, printTable, target } from "./report.js";

const runtime = readFileSync(new URL(import.meta.resolve("tagalong/runtime.min.js")));
const gzipped = gzipSync(runtime, { level: 9 });

printTable(
  "Size: the runtime, in bytes",
  [
    ["Minified", "gzip", "Brotli"],
    [runtime, gzipped, brotliCompressSync(runtime)].map(({ length }) => grouped(length)),
  ],
  target("at most 8,192 bytes with gzip", gzipped.length <= 8192),
);
