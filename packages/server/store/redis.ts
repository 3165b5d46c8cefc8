import { describe } from "../../input/describe.js";
import { aCount, aString, checkOptions, isRecord } from "../../input/options.js";
import { DEFAULT_LIFETIME, type Store } from "./store.js";

interface Client {
  get(key: string): Promise<unknown>;
  on(event: "error", listener: () => void): unknown;
  listenerCount(event: "error"): number;
}

interface NodeRedis extends Client {
  readonly isOpen: boolean;
  pSetEx(key: string, milliseconds: number, value: string): Promise<unknown>;
  pExpire(key: string, milliseconds: number): Promise<unknown>;
}

interface IoRedis extends Client {
  psetex(key: string, milliseconds: number, value: string): Promise<unknown>;
  pexpire(key: string, milliseconds: number): Promise<unknown>;
}

interface RedisStoreOptions {
  /** Goes before every key. "tagalong:" by default. */
  prefix?: string;
  /** How many milliseconds a value is kept after its last use. A day by default. */
  lifetime?: number;
}

/**
 * A store that processes share, in Redis. It takes a client or a cluster of node-redis or ioredis, which you connect
 * and close.
 *
 * @example
 * const client = await createClient({ url: process.env.REDIS_URL }).connect();
 * registry.configure({ store: redisStore(client), secret: process.env.COMPONENTS_SECRET });
 */
export function redisStore(client: NodeRedis | IoRedis, options: RedisStoreOptions = {}): Store {
  checkClient(client);
  checkOptions("redisStore()", options, { prefix: aString, lifetime: aCount });
  const { prefix = "tagalong:", lifetime = DEFAULT_LIFETIME } = options;
  // An "error" event that nobody listens to ends the process. The registry logs the outage when a command fails.
  if (client.listenerCount("error") === 0) client.on("error", () => {});

  const [write, expire] =
    "psetex" in client
      ? [client.psetex.bind(client), client.pexpire.bind(client)]
      : [client.pSetEx.bind(client), client.pExpire.bind(client)];
  // Each command names one key, so a cluster can route it. None waits for another, so together they are one round trip.
  return {
    async get(keys) {
      checkOpen(client);
      const values = await Promise.all(keys.map((key) => client.get(prefix + key)));
      // A client may be set to give buffers.
      return (values as (string | Buffer | null)[]).map((value) => value?.toString());
    },
    async set(entries, renew) {
      checkOpen(client);
      await Promise.all([
        ...[...entries].map(([key, value]) => write(prefix + key, lifetime, value)),
        ...renew.map((key) => expire(prefix + key, lifetime)),
      ]);
    },
  };
}

function checkClient(client: unknown): void {
  if (isRecord(client) && typeof (client.psetex ?? client.pSetEx) === "function") return;
  const fix =
    client instanceof Promise ? "Await it first." : 'Pass createClient() from "redis", or new Redis() from "ioredis".';
  throw new TypeError(`redisStore(): expected a Redis client, but got ${describe(client)}. ${fix}`);
}

function checkOpen(client: NodeRedis | IoRedis): void {
  if ("isOpen" in client && !client.isOpen) throw new Error("the Redis client is closed. Call client.connect().");
}
