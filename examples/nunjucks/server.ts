// Express with Nunjucks tags. Run `npm run build && npx tsx examples/nunjucks/server.ts`.
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import express from "express";
import nunjucks from "nunjucks";
import { defineComponent, registry } from "tagalong";
import { middleware } from "tagalong/node";
import { addComponentTags } from "tagalong/nunjucks";

const view = (path: string) => new URL(`./views/${path}`, import.meta.url);
const findStock = (product: string) => Promise.resolve(product === "Kettle" ? 3 : 0);

registry.configure({ dev: process.env.NODE_ENV !== "production" });

const app = express();
const env = nunjucks.configure(fileURLToPath(view("")), { express: app });
const { template } = addComponentTags(env);

defineComponent({
  name: "card",
  template: template(view("components/card.njk")),
  css: ".card { margin: 1rem 0; padding: 1rem; max-width: 20rem; border: 1px solid #ccc; border-radius: 8px }",
});

// No page has this one at first. Its CSS and its script arrive with the fragment.
defineComponent({
  name: "stock",
  template: template(view("components/stock.njk"), async ({ product }: { product: string }) => ({
    count: await findStock(product),
  })),
  css: ".stock { color: teal } .stock.none { color: crimson }",
  instanceJs: ({ $els: [root] }) => void root.animate({ opacity: [0, 1] }, 300),
});

app.use(middleware());
app.get("/htmx.js", (_req, res) => res.sendFile(fileURLToPath(import.meta.resolve("htmx2/dist/htmx.min.js"))));
app.get("/", (_req, res) => res.render("shop.njk", { products: ["Kettle", "Cup & saucer"] }));
app.get("/stock/:product", (req, res) => res.render("stock.njk", req.params));

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
