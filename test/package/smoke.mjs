// Uses each part of the server that leans on its runtime, and prints "ok".
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { defineComponent, handleAssets, html, raw, streamDependencies, trackDependencies } from "tagalong";
import { middleware } from "tagalong/node";
import "tagalong/runtime";

const Chart = defineComponent({
  name: "chart",
  variables: "cached",
  template: (_, self) => html`<figure>${self.request?.user}</figure>`,
  css: `figure { content: "${"long enough to compress ".repeat(20)}" }`,
  jsData: () => ({ points: [1, 2] }),
  instanceJs: ({ $data }) => console.log($data),
});
const later = (make) => new Promise((resolve) => setTimeout(resolve, 1)).then(make);
const get = (path, headers) => handleAssets(new Request(`http://shop.test${path}`, { headers }));

const tracked = await trackDependencies(() => later(() => raw(String(Chart()))), { request: { user: "Zoë" } });
assert.match(tracked.html, />Zoë</);

const [{ css }, { js }] = tracked.dependencies;
assert.match(await (await get(js[0])).text(), /points/);
for (const encoding of ["br", "gzip"]) {
  assert.equal((await get(css[0], { "accept-encoding": encoding })).headers.get("content-encoding"), encoding);
}

const streamed = await new Response(streamDependencies(() => html`<p>😀</p>${later(() => Chart())}`)).text();
assert.match(streamed, /😀.*data-comp-manifest.*<figure/);

// Each runtime has a node:http of its own, whose responses the middleware holds.
const components = middleware();
const handlers = {
  "/held"(res) {
    res.writeHead(401, { "content-type": "text/html" }).end(html`${later(() => Chart())}`);
    assert.ok(res.headersSent && res.writableEnded);
    assert.throws(() => res.setHeader("set-cookie", "user=ann"));
    res.statusCode = 200;
  },
  "/pieces"(res) {
    res.writeHead(401, { "content-type": "text/html" }).write("<p>first</p>");
    later(() => res.end(String(Chart())));
  },
};
const server = createServer((req, res) => components(req, res, () => handlers[req.url](res)));
await once(server.listen(0, "127.0.0.1"), "listening");
for (const path of Object.keys(handlers)) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`);
  const text = await response.text();
  assert.deepEqual(
    [response.status, text.includes("data-comp-manifest"), text.includes("</figure>")],
    [401, true, true],
  );
}
server.close();
server.closeAllConnections();
console.log("ok");
