import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { startSite } from "../support/index.js";

const show = `(text) => (document.querySelector("#out").innerHTML = text)`;
const clients = {
  "htmx 2": ["htmx2", `htmx.ajax("GET", "/card", "#out")`],
  "htmx 4": ["htmx4", `htmx.ajax("GET", "/card", "#out")`],
  fetch: ["", `fetch("/card").then((response) => response.text()).then(${show})`],
  XHR: [
    "",
    `{ const xhr = new XMLHttpRequest(); xhr.open("GET", "/card"); xhr.onload = () => (${show})(xhr.response); xhr.send(); }`,
  ],
  jQuery: ["jquery", `$("#out").load("/card")`],
  axios: ["axios", `axios.get("/card").then(({ data }) => (${show})(data))`],
};

async function start(transport, library = "") {
  const site = await startSite();
  site.file("/library.js", `record("library")`);
  const Card = site.registry.define({
    name: "card",
    template: ({ n }: any) => html`<p class="card" data-expect="color: rgb(0, 128, 0)">${n}</p>`,
    css: `.card { color: rgb(0, 128, 0) }`,
    media: { js: "/library.js" },
    js: `record("js")`,
    jsData: ({ n }) => ({ n }),
    instanceJs: `record("start " + $data.n); return () => record("stop " + $data.n);`,
  });
  let n = 0;
  site.html(
    "/",
    () =>
      html`<!doctype html>${library && html`<script src="/lib/${library}.js"></script>`}
        <div id="out">old</div>`,
  );
  site.html("/card", () => Card({ n: ++n }), { transport });
  return site;
}

describe.each(["header", "inline"])("by %s manifest alone", (transport) => {
  test.each(Object.keys(clients))("%s brings a fragment's assets once, before it is seen", async (client) => {
    const [library, swap] = clients[client];
    const site = await start(transport, library);
    site.delay(/\.css$/, 150);
    const page = await site.open();

    for (const n of [1, 2]) {
      await page.evaluate(`(() => { ${swap} })()`);
      await expect.poll(() => page.records()).toContain(`start ${n}`);
      await page.waitForVisible(".card");
      await page.settled();
    }

    expect(await page.records()).toEqual(["library", "js", "start 1", "stop 1", "start 2"]);
    expect(site.requested(/card\..*css/)).toHaveLength(1);
    expect(site.requested(/card\..*js$/)).toHaveLength(1);
    expect(site.requested("/library.js")).toHaveLength(1);
    expect(site.requested(/manifest/)).toEqual([]);
    expect(await page.count("[data-comp-manifest]")).toBe(0);
    expect(await page.problems()).toEqual([]);
  });
});

test.each(["fetch", "XHR"])("the old content stays up while %s is held", async (client) => {
  const site = await start("header");
  site.file("/", `<script src="/components/runtime.js" data-timeout="60000"></script><div id="out">old</div>`);
  const release = site.hold(/\.css$/);
  const page = await site.open();

  await page.evaluate(`(() => { ${clients[client][1]} })()`);
  await expect.poll(() => page.records()).toEqual(["library"]);
  await page.frames();
  expect(await page.text("#out")).toBe("old");

  release();
  await expect.poll(() => page.text("#out")).toBe("1");
});

test("without DecompressionStream the header is still read, and the page's own pako and AMD loader are left alone", async () => {
  const site = await start("header");
  const page = await site.open("/", {
    before: () => {
      Object.assign(window, { DecompressionStream: undefined, pako: "theirs" });
      Object.assign(window, { define: Object.assign(() => record("define"), { amd: {} }) });
    },
  });
  await page.evaluate(clients.fetch[1]);
  await page.settled();

  expect(await page.records()).toEqual(["library", "js", "start 1"]);
  expect(await page.evaluate("pako")).toBe("theirs");
  expect(site.requested(/inflate|manifest/)).toEqual(["/components/inflate.js"]);
});
