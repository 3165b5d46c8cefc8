import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

const port = process.env.PORT || "3000";

function stop(problem: string): never {
  console.error(`${problem} Choose another, as in: PORT=${port === "3001" ? 3002 : 3001} npm start`);
  process.exit(1);
}

/** Listens on loopback at `PORT` and gives the URL, or ends the process with what to do instead. */
export function listen(server: Server): Promise<string> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) stop(`PORT is "${port}", which is not a number from 0 to 65535.`);
  return new Promise((resolve) =>
    server
      .on("error", ({ code }: NodeJS.ErrnoException) =>
        stop(`Port ${port} ${code === "EADDRINUSE" ? "is taken" : `cannot be used (${code})`}.`),
      )
      .listen(Number(port), "127.0.0.1", () => resolve(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)),
  );
}
