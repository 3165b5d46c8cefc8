import express from "express";
import { middleware } from "tagalong/node";
import { Dashboard } from "./components/dashboard.js";
import { OrderRow } from "./components/order-row.js";
import { OrderTable } from "./components/order-table.js";
import { RefundDialog } from "./components/refund-dialog.js";
import { SalesChart } from "./components/sales-chart.js";
import { findOrder, searchOrders } from "./orders.js";
import { metrics } from "./sales.js";

export const app = express();

// Serves /components/*, and adds to each HTML response what it needs. So no route below mentions an asset.
app.use(middleware());

app.get("/", (_req, res) => {
  res.send(Dashboard({ metrics, orders: searchOrders("") }));
});

app.get("/sales", (req, res, next) => {
  const metric = metrics.find(({ id }) => id === req.query.metric);
  if (!metric) return next();
  res.send(SalesChart({ metric }));
});

app.get("/orders", (req, res) => {
  const query = typeof req.query.q === "string" ? req.query.q : "";
  res.send(OrderTable({ orders: searchOrders(query), query }));
});

app.get("/orders/:id", (req, res, next) => {
  const order = findOrder(req.params.id);
  if (!order) return next();
  res.send(OrderRow({ order, open: req.query.open === "true" }));
});

app.get("/orders/:id/refund", (req, res, next) => {
  const order = findOrder(req.params.id);
  if (!order) return next();
  res.send(RefundDialog({ order }));
});

app.post("/orders/:id/refund", (req, res, next) => {
  const order = findOrder(req.params.id);
  if (!order) return next();
  order.status = "Refunded";
  res.send(OrderRow({ order, open: true }));
});
