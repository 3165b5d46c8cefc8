import { html } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

const GREEN = "rgb(0, 128, 0)";
const append = async (url) => document.body.insertAdjacentHTML("beforeend", await (await fetch(url)).text());
const started = (names) => [...names].map((name) => `${name} start`);

/** Defines the components a to f. `/first?abc` is a document of those, and `/some?abc` a fragment. */
async function start({ registry = {}, changes = {}, headers = {}, transport = "both" as any } = {}) {
  const site = await startSite(registry);
  const all = Object.fromEntries(
    [..."abcdef"].map((name, index) => [
      name,
      site.registry.define({
        name,
        template: () => html`<p class="${name} any" data-expect="color: ${GREEN}">${name}</p>`,
        css: `.${name} { color: ${GREEN} } .any { order: ${index} }`,
        instanceJs: `record("${name} start")`,
        ...changes[name],
      }),
    ]),
  );
  const render = (url) => [...url.search.slice(1)].map((name) => all[name]({}));
  site.html(
    "/first",
    (url) =>
      html`<!doctype html><title>Batch</title>
        <body>
          ${render(url)}
        </body>`,
    { headers },
  );
  site.html("/some", render, { transport });
  const code = () =>
    site.requested(/\/(code|batch)\//).map((path) => path.slice(12).replace(/\.[a-z\d]+(?=[,.])/g, ""));
  return { site, code };
}

test.each(["header", "inline"])(
  "missing components come in one sorted request, and start in document order (%s)",
  async (transport) => {
    const { site, code } = await start({ transport });
    site.delay(/batch/, 100);
    const page = await site.open("/first?b");
    await page.evaluate(append, "/some?dbca");
    await page.settled();

    expect(code().slice(2)).toEqual(["batch/a,c,d.js"]);
    // Unless the response is held, "b" has no reason to wait for the batch.
    expect(await page.records()).toEqual(started(transport === "header" ? "bdbca" : "bbdca"));
    expect(await page.problems()).toEqual([]);
  },
);

test("each stylesheet of a batch takes its own place in the order", async () => {
  const { site } = await start();
  const page = await site.open("/first?b");
  await page.evaluate(append, "/some?da");
  await page.evaluate(append, "/some?c");
  const orders = await page.evaluate(() =>
    [...document.styleSheets].map((sheet) => (sheet.cssRules[1] as CSSStyleRule).style.order),
  );
  expect(orders).toEqual(["0", "1", "2", "3"]);
});

test("a batch holds no more than the server's limit", async () => {
  const { site, code } = await start({ registry: { limits: { batch: 3 } } });
  const page = await site.open("/first");
  await page.evaluate(append, "/some?abcde");
  expect(code().sort()).toEqual(["batch/a,b,c.js", "batch/d,e.js"]);
  expect(await page.records()).toEqual(started("abcde"));
});

test("one component's syntax error or broken CSS does not harm the others", async () => {
  const { site } = await start({ changes: { a: { css: `.a { color: ${GREEN}; /* ` }, b: { js: "let (" } } });
  const page = await site.open("/first");
  await page.evaluate(append, "/some?abcd");
  await page.settled();
  expect(await page.records()).toEqual(started("acd"));
  expect(await page.unstyled()).toEqual([]);
  expect(await page.reports()).toMatchObject([{ url: expect.stringMatching(/code\/b\..*js$/) }]);
});

test("@import and url() in a component's CSS still work", async () => {
  const changes = {
    a: { css: `@import "/imported.css";` },
    b: { css: `.b { color: ${GREEN}; background: url(/dot.svg) }` },
  };
  const { site, code } = await start({ changes });
  site.file("/imported.css", `.a { color: ${GREEN} }`);
  site.file("/dot.svg", `<svg xmlns="http://www.w3.org/2000/svg"/>`);
  site.delay("/imported.css", 100);
  const page = await site.open("/first");
  await page.evaluate(append, "/some?abc");
  await page.settled();
  expect(code()).toContain("batch/b,c.js");
  await expect.poll(() => site.requested("/dot.svg")).toHaveLength(1);
  expect(await page.problems()).toEqual([]);
});

test.each([
  ["fails", (response) => response.writeHead(503).end()],
  ["does not parse", (response) => response.writeHead(200, { "content-type": "text/javascript" }).end("<html>")],
])("a batch that %s gives way to single files", async (_, answer) => {
  const { site, code } = await start();
  site.intercept(/batch/, (_, response) => answer(response));
  const page = await site.open("/first");
  await page.evaluate(append, "/some?ab");
  await page.settled();
  expect(code().sort()).toEqual(["batch/a,b.js", "code/a.css", "code/a.js", "code/b.css", "code/b.js"]);
  expect(await page.records()).toEqual(started("ab"));
  expect([...(await page.reports()), ...(await page.unstyled())]).toEqual([]);
});

test.each([true, false])("under a CSP that forbids <style>, stylesheets come as files (batch: %s)", async (batch) => {
  const { site, code } = await start({
    registry: { batch },
    headers: { "content-security-policy": "default-src 'self'" },
  });
  const page = await site.open("/first");
  await page.evaluate(append, "/some?ab");
  await page.settled();
  expect(code()).toEqual(expect.arrayContaining(["code/a.css", "code/b.css"]));
  expect(await page.records()).toEqual(started("ab"));
  expect(await page.unstyled()).toEqual([]);
  expect((await page.violations()).length > 0).toBe(batch);
});

test("a first page of many components costs two requests, and later stylesheets can stand between its own", async () => {
  const { site, code } = await start();
  site.delay(/batch/, 100);
  const page = await site.open("/first?fdba");
  await page.settled();
  expect(code().sort()).toEqual(["batch/a,b,d,f.css", "batch/a,b,d,f.js"]);

  await page.evaluate(append, "/some?ca");
  await page.settled();
  const orders = await page.evaluate(() =>
    [...document.styleSheets].map((sheet) => (sheet.cssRules[1] as CSSStyleRule).style.order),
  );
  expect(orders).toEqual(["0", "1", "2", "3", "5"]);
  expect(code()).toHaveLength(4);
  expect(await page.records()).toEqual(started("fdbaca"));
  expect(await page.problems()).toEqual([]);
});

test("a first page whose batch script fails stays styled and visible, and starts from single files", async () => {
  const { site } = await start();
  site.fail(/batch.*js$/, 503);
  const release = site.hold(/\/code\//);
  const page = await site.open("/first?abcd", { wait: false });
  await expect.poll(() => site.requested(/\/code\//)).not.toEqual([]);
  expect(await page.isVisible(".a")).toBe(true);
  release();
  await page.settled();
  expect((await page.records()).sort()).toEqual(started("abcd"));
  expect(await page.problems()).toEqual([]);
});
