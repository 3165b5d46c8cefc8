import { once } from "node:events";
import { createServer } from "node:net";

// From 32,768 on, the system may give a port to any socket before the program has taken it.
// So each worker goes round a block of its own below that.
const SIZE = 2000;
const FIRST = 20_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 6) * SIZE;
/** Another run of the tests starts elsewhere in the block. */
let turn = process.pid;

/** A free loopback port, for programs that cannot pick their own. */
export async function freePort() {
  for (let tries = 0; tries < SIZE; tries++) {
    const port = FIRST + (turn++ % SIZE);
    if (await isFree(port)) return port;
  }
  throw new Error(`No port from ${FIRST} to ${FIRST + SIZE - 1} is free.`);
}

async function isFree(port: number) {
  const server = createServer().listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch {
    return false;
  }
  await once(server.close(), "close");
  return true;
}
