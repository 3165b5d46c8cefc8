// Uses each part of the server that leans on its runtime, and prints "ok".
import assert from "node:assert/strict";
import { defineComponent, handleAssets, html, raw, streamDependencies, trackDependencies } from "tagalong";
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
console.log("ok");
