import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { app } from "./app.js";

const port = process.env.PORT || "3000";

function stop(problem: string): never {
  console.error(`${problem} Choose another, as in: PORT=${port === "3001" ? 3002 : 3001} npm start`);
  process.exit(1);
}

if (!/^\d+$/.test(port) || Number(port) > 65535) stop(`PORT is "${port}", which is not a number from 0 to 65535.`);

const server = createServer(app)
  .on("error", ({ code }: NodeJS.ErrnoException) =>
    stop(`Port ${port} ${code === "EADDRINUSE" ? "is taken" : `cannot be used (${code})`}.`),
  )
  .listen(Number(port), "127.0.0.1", () => {
    console.log(`The demo is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });
