import { deflateSync } from "node:zlib";
import { html, raw, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { startSite, type Page, type Site } from "../support/index.js";
import { append, defineWidget, expectOnly, expectRecords, layout, startWidgetSite } from "../support/widget.js";

const nonce = "dGhlLXBhZ2Utbm9uY2U";
const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; img-src 'self'`;
const underNonce = { nonce, headers: { "content-security-policy": policy } };
const manifest = (...entries) =>
  `<script type="application/json" data-comp-manifest>${JSON.stringify(entries)}</script>`;

/** Serves a script and a stylesheet that no page should load. */
function plant(site: Site, folder = "/uploads") {
  site.file(`${folder}/planted.js`, `record("planted")`);
  site.file(`${folder}/planted.css`, "body { order: 7 }");
}

async function inject(page: Page, markup: string) {
  await page.evaluate((markup) => document.body.insertAdjacentHTML("beforeend", markup), markup);
  await page.settled();
}

describe("a forged inline manifest", () => {
  test("cannot borrow the nonce, however it spells a URL", async () => {
    const [site, other] = [await startWidgetSite(), await startSite()];
    for (const folder of ["/uploads", "/components-uploads"]) plant(site, folder);
    plant(other, "/components");
    site.html("/", () => layout({ nonce }, ""), underNonce);
    const page = await site.open();
    const own = "/components/runtime.js";
    const forgeries = [
      ...[
        "/uploads/planted",
        "/components-uploads/planted",
        "/components/../uploads/planted",
        "/components/code/%2e%2e/%2E%2E/uploads/planted",
        "/components\\..\\uploads\\planted",
        `${other.origin}/components/planted`,
        `//127.0.0.1:${other.port}/components/planted`,
        `http://127.0.0.1:${site.port}@127.0.0.1:${other.port}/components/planted`,
      ].flatMap((url) => [{ js: [`${url}.js`] }, { css: [`${url}.css`] }]),
      { js: [`data:text/javascript,record("planted")//${site.origin}/components/`] },
      { js: [`<script src="/uploads/planted.js"></script>`] },
      { js: [{ src: "/uploads/planted.js", href: own }] },
      { js: [{ src: "/components/a.js", SRC: "/uploads/planted.js" }] },
      { js: [{ SRC: "/uploads/planted.js", src: "/components/b.js" }] },
      { css: [{ href: "/uploads/planted.css", src: own }] },
      { css: [{ href: "/components/c.css", HREF: "/uploads/planted.css" }] },
    ];

    await inject(page, forgeries.map((entry) => manifest(entry)).join(""));

    expect(await page.records()).toEqual([]);
    expect([...site.requested(/planted/), ...other.requests]).toEqual([]);
    expect((await page.reports()).length).toBeGreaterThanOrEqual(forgeries.length);
  });

  test("cannot borrow the nonce from the first page's own markup", async () => {
    const site = await startWidgetSite();
    plant(site);
    const forged = manifest(
      { js: ["/uploads/planted.js"] },
      { name: "x", version: "a", css: ["/uploads/planted.css"] },
    );
    const Widget = defineWidget(site, "widget");
    site.html("/", () => layout({ nonce }, [raw(forged), Widget({ label: "a" })]), underNonce);

    const page = await site.open();

    await expectRecords(page, "library", "js widget", "start a");
    expect(site.requested(/planted/)).toEqual([]);
  });

  test("cannot have the nonce put on a forged tag that looks like the server's", async () => {
    const site = await startWidgetSite();
    plant(site);
    const tags = `<script data-comp-asset src="/uploads/planted.js"></script>
      <link data-comp-asset rel="stylesheet" href="/uploads/planted.css">`;
    const forged = tags + manifest({ js: ["/uploads/planted.js"], css: ["/uploads/planted.css"] });
    site.html("/", () => layout({ nonce }, forged), underNonce);
    const page = await site.open();

    await inject(page, forged);

    expect(await page.records()).toEqual([]);
    expect(await page.style("body", "order")).toBe("0");
  });

  test("cannot change what a real component loads", async () => {
    const site = await startWidgetSite();
    plant(site);
    const Widget = defineWidget(site, "widget");
    const { dependencies, html: markup } = await trackDependencies(() => Widget({ label: "a" }), {
      registry: site.registry,
      transport: "header",
    });
    site.html("/", () => layout({ nonce }, ""), underNonce);
    const page = await site.open();

    await inject(page, markup + manifest({ ...dependencies[0], js: ["/uploads/planted.js"] }));

    await expectRecords(page, "library", "js widget", "start a");
    expect(site.requested(/planted/)).toEqual([]);
  });

  test("sets no event handler, and loads nothing from another origin, even on a page with no policy", async () => {
    const [site, other] = [await startWidgetSite(), await startSite()];
    plant(other);
    site.file("/own.css", "");
    site.html("/", () => layout({}, ""));
    const page = await site.open();

    const handlers = { onload: `record("handler")`, ONLOAD: `record("upper-case handler")` };
    await inject(
      page,
      manifest({ js: [{ src: "/shared.js", ...handlers }], css: [{ href: "/own.css", ...handlers }] }),
    );
    await inject(page, manifest({ js: [`${other.origin}/uploads/planted.js`] }));

    expect(await page.records()).toEqual(["library"]);
    expect(other.requests).toEqual([]);
    expect(await page.reports()).toEqual([expect.objectContaining({ url: `${other.origin}/uploads/planted.js` })]);
  });

  test("is not read from an element that a sanitizer would keep", async () => {
    const site = await startWidgetSite();
    plant(site);
    site.html("/", () => layout({}, ""));
    const page = await site.open();

    await inject(page, `<div type="application/json" data-comp-manifest>[{"js":["/uploads/planted.js"]}]</div>`);

    expect(site.requested(/planted/)).toEqual([]);
  });
});

test("data-allow lets an inline manifest name a library, and nothing beside its folder", async () => {
  const [site, cdn] = [await startWidgetSite(), await startSite()];
  cdn.file("/libraries/chart.js", `record("chart")`);
  plant(cdn);
  site.html("/", () => layout({ nonce, settings: `data-allow="${cdn.origin}/libraries/"` }, ""), underNonce);
  const page = await site.open();

  for (const path of ["/libraries/chart.js", "/libraries/../uploads/planted.js"]) {
    await inject(page, manifest({ js: [cdn.origin + path] }));
  }

  expect(await page.records()).toEqual(["chart"]);
  expect(cdn.requests).toEqual(["/libraries/chart.js"]);
});

test("a real component's library on another origin still loads from an inline manifest, by asking the server", async () => {
  const [site, cdn] = [await startWidgetSite(), await startWidgetSite()];
  const Widget = defineWidget(site, "widget", { media: { js: `${cdn.origin}/shared.js` } });
  site.html("/", () => layout({ nonce }, ""), underNonce);
  site.html("/fragment", () => Widget({ label: "a" }), { transport: "inline" });
  const page = await site.open();

  await append(page, "/fragment");

  await expectOnly(page, "library", "js widget", "start a");
  expect(site.requests).toContain("/components/manifest/widget.json");
});

describe.each(["fetch", "XHR"])("another origin's header, read through %s,", (client) => {
  async function start(trusted: boolean) {
    const [site, other] = [await startWidgetSite(), await startSite()];
    other.file("/script.js", `record("script")`);
    other.file("/fragment", "Delivered", {
      "access-control-allow-origin": site.origin,
      "access-control-expose-headers": "Component-Dependencies",
      "component-dependencies": deflateSync(JSON.stringify([{ js: [`${other.origin}/script.js`] }])).toString("base64"),
    });
    site.route("/redirect", (_, response) => response.writeHead(302, { location: `${other.origin}/fragment` }).end());
    // An origin that only starts like the other's must not count.
    const origins = trusted ? other.origin : other.origin.slice(0, -1);
    site.html("/", () => layout({ settings: `data-timeout="60000" data-origins="${origins}"` }, ""));
    return { other, page: await site.open() };
  }

  /** Gives the body, and whether the page could read the header. */
  async function request(client: string, url: string) {
    if (client === "fetch") {
      const response = await fetch(url);
      return [await response.text(), response.headers.has("Component-Dependencies")];
    }
    const xhr = new XMLHttpRequest();
    xhr.open("GET", url);
    await new Promise((resolve) => ((xhr.onload = resolve), xhr.send()));
    return [xhr.responseText, !!xhr.getResponseHeader("Component-Dependencies")];
  }

  test("is ignored, also after a redirect from the page's own origin", async () => {
    const { other, page } = await start(false);

    for (const url of [`${other.origin}/fragment`, "/redirect"]) {
      expect(await page.evaluate(request, client, url)).toEqual(["Delivered", true]);
    }

    await expectOnly(page);
    expect(other.requests).not.toContain("/script.js");
  });

  test.each(["directly", "after a redirect"])("counts %s when data-origins lists it", async (way) => {
    const { other, page } = await start(true);

    const url = way === "directly" ? `${other.origin}/fragment` : "/redirect";
    expect(await page.evaluate(request, client, url)).toEqual(["Delivered", true]);

    expect(await page.records()).toEqual(["script"]);
  });
});

describe("inside data-comp-ignore", () => {
  test("nothing starts, on the first page, in a fragment or when added later", async () => {
    const site = await startWidgetSite();
    const Widget = defineWidget(site, "widget");
    const content = (label) =>
      html`<div data-comp-ignore><div>${Widget({ label: "ignored" })}</div></div>
        ${Widget({ label })}`;
    site.html("/", () => layout({}, content("first")));
    site.html("/fragment", () => content("second"));
    const page = await site.open();

    await append(page, "/fragment");
    await page.evaluate(() => {
      const ignored = document.querySelector("#ignored")!;
      ignored.after(ignored.cloneNode(true));
      ignored.setAttribute("data-comp", "widget:changed");
    });

    await expectOnly(page, "library", "js widget", "start first", "start second");
  });

  test("no root or manifest makes the runtime load anything", async () => {
    const site = await startWidgetSite();
    plant(site);
    const root = String(defineWidget(site, "widget")({ label: "ignored" }));
    const comment = `<div data-comp-ignore>${root}${manifest({ js: ["/uploads/planted.js"] })}</div>`;
    site.file("/", String(layout({}, comment)));
    site.file("/fragment", comment);
    const page = await site.open();

    await append(page, "/fragment");

    await expectRecords(page);
    expect(site.requests).toEqual(["/", "/components/runtime.js", "/fragment"]);
    expect(await page.isVisible("#ignored")).toBe(true);
  });
});
