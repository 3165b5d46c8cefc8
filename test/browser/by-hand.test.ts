import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

async function start(body = "", timeout = 60_000) {
  const site = await startSite();
  site.file(
    "/",
    `<!doctype html><script src="/components/runtime.js" data-timeout="${timeout}"></script><body>${body}`,
  );
  site.file("/a.js", `record("ran " + (document.currentScript?.dataset.note ?? ""))`);
  site.file("/a.css", `body { order: 4 }`);
  return site;
}

test("loadJs, called at once in every form, runs a script once and resolves after it", async () => {
  const site = await start();
  site.delay("/a.js", 50);
  const page = await site.open();
  await page.evaluate(async () => {
    const forms = ["a.js", `${location.origin}/a.js`, `<script src="/a.js"></script>`, { src: "./a.js" }];
    await Promise.all(forms.map((form) => Components.loadJs(form).then(() => record("resolved"))));
  });
  expect(await page.records()).toEqual(["ran ", "resolved", "resolved", "resolved", "resolved"]);
  expect(site.requested("/a.js")).toHaveLength(1);
});

test.each([
  ["a tag", ` <SCRIPT src='/a.js' data-note="a &amp; b" onload="record('handler')"></SCRIPT>`],
  ["an object", { src: "/a.js", "data-note": "a & b", ONLOAD: "record('handler')" }],
])("the attributes of %s survive, but for event handlers", async (_, asset) => {
  const page = await (await start()).open();
  await page.evaluate((given) => Components.loadJs(given), asset);
  expect(await page.records()).toEqual(["ran a & b"]);
});

test("loadCss resolves once the stylesheet applies", async () => {
  const page = await (await start()).open();
  const seen = await page.evaluate(async () => {
    const before = Components.isScriptLoaded("css", "/a.css");
    await Components.loadCss(`<link rel="stylesheet" href="/a.css" media="screen">`);
    return [before, Components.isScriptLoaded("css", "a.css"), getComputedStyle(document.body).order];
  });
  expect(seen).toEqual([false, true, "4"]);
  expect(await page.count("link[media=screen]")).toBe(1);
});

test("a marked URL is never fetched", async () => {
  const site = await start();
  const page = await site.open();
  await page.evaluate(async () => {
    Components.markScriptLoaded("js", "a.js");
    Components.markScriptLoaded("css", "a.css");
    await Promise.all([Components.loadJs("/a.js"), Components.loadCss("/a.css")]);
  });
  expect(site.requested(/\/a\./)).toEqual([]);
});

test("a script that someone else is downloading is waited for, not loaded again", async () => {
  const site = await start();
  site.delay("/a.js", 50);
  const page = await site.open();
  await page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement("script"), { src: "/a.js" }));
    await Components.loadJs("/a.js");
    record("resolved");
  });
  expect(await page.records()).toEqual(["ran ", "resolved"]);
  expect(site.requested("/a.js")).toHaveLength(1);
});

test("a script tag that innerHTML left inert is not waited for beyond the time-out", async () => {
  const page = await (await start("", 50)).open();
  await page.evaluate(() => {
    document.body.innerHTML = `<script src="/a.js"></script>`;
    return Components.loadJs("/a.js");
  });
  expect(await page.records()).toEqual(["ran "]);
});

test("loadJs rejects with the URL, and tries afresh when it is called again", async () => {
  const site = await start();
  site.fail("/a.js", 500, 3);
  const page = await site.open();
  expect(await page.evaluate(() => Components.loadJs("/a.js").catch(String))).toContain(`${site.origin}/a.js`);
  await page.evaluate(() => Components.loadJs("/a.js"));
  expect(await page.records()).toEqual(["ran "]);
});

test.each(["call function data", "function call data", "data call function", "function data call"])(
  "callComponent resolves to the function's result in the order: %s",
  async (order) => {
    const page = await (await start(`<p id="one" data-comp-id-a1></p><p id="two" data-comp-id-a1></p>`)).open();
    const result = await page.evaluate(async (names) => {
      let called;
      const steps = {
        call: () => (called = Components.callComponent("table", "a1", "h1")),
        data: () => Components.registerComponentData("table", "h1", () => ({ rows: 2 })),
        function: () =>
          Components.registerComponent("table", ({ $id, $name, $data, $els }) => [
            $id,
            $name,
            $data,
            $els.map((el) => el.id),
          ]),
      };
      for (const name of names) {
        void steps[name]();
        await new Promise(requestAnimationFrame);
      }
      return called;
    }, order.split(" "));
    expect(result).toEqual(["a1", "table", { rows: 2 }, ["one", "two"]]);
  },
);
