// One server process of a site that shares Redis with others. It runs the built package.
import { createServer } from "node:http";
import { Redis } from "ioredis";
import { createClient } from "redis";
import { defineComponent, html, registry } from "tagalong";
import { middleware } from "tagalong/node";
import { redisStore } from "tagalong/redis";

const { PORT, REDIS_URL: url, CLIENT, VERSION } = process.env;

const client = CLIENT === "ioredis" ? new Redis(url) : await createClient({ url }).connect();
const logger = { warn: (message) => process.send(message) };
registry.configure({ store: redisStore(client), secret: "shared", storeTimeout: 2000, variables: "cached", logger });

const Price = defineComponent({
  name: "price",
  template: ({ amount }) => html`<p data-expect="z-index: ${amount}">${amount}</p>`,
  css: `p { z-index: var(--amount); --version: ${VERSION} }`,
  cssData: ({ amount }) => ({ amount }),
  jsData: ({ amount }) => ({ amount }),
  instanceJs: `record("${VERSION} " + $data.amount)`,
});

const components = middleware();
createServer((request, response) =>
  components(request, response, () => {
    const [, kind, amount] = request.url.split("/");
    const price = amount && Price({ amount: Number(amount) });
    response.setHeader("content-type", "text/html; charset=utf-8");
    response.end(
      String(
        kind === "page"
          ? html`<!doctype html>
              <script src="/components/runtime.js" data-timeout="60000"></script>
              <body>
                ${price}
              </body>`
          : html`${price}`,
      ),
    );
  }),
).listen(PORT, "127.0.0.1", () => process.send("listening"));
