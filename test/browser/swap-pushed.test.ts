import { html, trackDependencies } from "tagalong";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import type { Site } from "../support/index.js";
import { defineWidget, expectOnly, layout, startWidgetSite } from "../support/widget.js";

/** Serves /events as server-sent events and as a WebSocket. Gives a function that sends to whichever connects. */
function serveEvents(site: Site) {
  const sockets = new WebSocketServer({ server: site.server });
  onTestFinished(() => sockets.clients.forEach((socket) => socket.terminate()));
  const connected = new Promise<(text: string) => void>((resolve) => {
    sockets.on("connection", (socket) => resolve((text) => socket.send(text)));
    site.route("/events", (_, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
      resolve((text) => response.write(`${text.replace(/^/gm, "data: ")}\n\n`));
    });
  });
  return async (content) => {
    const tracked = await trackDependencies(() => content, { registry: site.registry, transport: "inline" });
    (await connected)(tracked.html);
  };
}

const listen = (source: string) =>
  `<main></main><script>${source}.onmessage = ({ data }) => (document.querySelector("main").innerHTML = data)</script>`;
const bySocket = listen(`new WebSocket("ws://" + location.host + "/events")`);
const asItIs = (content) => content;
const outOfBand = (content) => html`<main id="main" hx-swap-oob="true">${content}</main>`;
const stream = (content) =>
  html`<turbo-stream action="update" target="main"><template>${content}</template></turbo-stream>`;

test.each([
  ["EventSource", [], listen(`new EventSource("/events")`), asItIs],
  ["WebSocket", [], bySocket, asItIs],
  [
    "htmx 2's sse",
    ["htmx2", "htmx2-sse"],
    `<main hx-ext="sse" sse-connect="/events" sse-swap="message"></main>`,
    asItIs,
  ],
  [
    "htmx 2's ws",
    ["htmx2", "htmx2-ws"],
    `<div hx-ext="ws" ws-connect="/events"><main id="main"></main></div>`,
    outOfBand,
  ],
  ["htmx 4's hx-sse", ["htmx4", "htmx4-sse"], `<main hx-sse:connect="/events"></main>`, asItIs],
  ["htmx 4's hx-ws", ["htmx4", "htmx4-ws"], `<main hx-ws:connect="/events"></main>`, asItIs],
  [
    "a Turbo stream source",
    ["turbo"],
    `<turbo-stream-source src="/events"></turbo-stream-source><main id="main"></main>`,
    stream,
  ],
] as const)("a component pushed through %s arrives styled, starts and stops", async (_, use, markup, wrap) => {
  const site = await startWidgetSite();
  const Notice = defineWidget(site, "notice");
  site.html("/", () => layout({ use: [...use] }, markup));
  const push = serveEvents(site);
  const page = await site.open();

  await push(wrap(Notice({ label: "first" })));
  await expectOnly(page, "library", "js notice", "start first");
  await push(wrap(Notice({ label: "second" })));
  await expectOnly(page, "stop first", "start second");
  expect(await page.isVisible("#second")).toBe(true);
});

// The recipe in docs/guides/swapping.md.
test.each(["pushed", "on the first page"])(
  "an Alpine component that waits under x-ignore works when %s",
  async (arrival) => {
    const site = await startWidgetSite();
    const Counter = site.registry.define({
      name: "counter",
      template: () => html`<button x-ignore x-data="counter" @click="count++" x-text="count">…</button>`,
      js: `
      const define = () => Alpine.data("counter", () => ({ count: 0, init: () => record("init") }));
      if (window.Alpine) define();
      else document.addEventListener("alpine:init", define);`,
      instanceJs: async ({ $els: [root] }) => {
        root.removeAttribute("x-ignore");
        await window.Alpine?.nextTick();
        window.Alpine?.initTree(root);
      },
    });
    site.html("/", () => layout({ use: ["alpine"] }, arrival === "pushed" ? bySocket : Counter({})));
    const push = serveEvents(site);
    const page = await site.open();

    if (arrival === "pushed") await push(Counter({}));
    await expectOnly(page, "init");
    await page.click("button");

    await expect.poll(() => page.text("button")).toBe("1");
    await expectOnly(page);
  },
);
