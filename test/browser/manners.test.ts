import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { fromPackage } from "../support/packages.js";

/** All routes but `/plain` name a stylesheet that the page lacks. The page keeps the browser's functions as `native`. */
async function start({ before = "", after = "" } = {}) {
  const site = await startSite();
  let count = 0;
  const headers = (more = {}) => {
    const url = `/${++count}.css`;
    site.file(url, "p { order: 1 }");
    return { "component-dependencies": deflateSync(JSON.stringify([{ css: [url] }])).toString("base64"), ...more };
  };
  site.file(
    "/",
    `<!doctype html><script>const native = { fetch, XMLHttpRequest }; ${before}</script>
     <script src="/components/runtime.js" data-timeout="60000"></script><script>${after}</script>`,
  );
  site.route("/card", (_, response) => response.writeHead(200, headers({ "content-length": 7 })).end(`{"a":1}`));
  site.file("/plain", "plain");
  site.route("/moved", (_, response) => response.writeHead(302, { location: "/card" }).end());
  site.route("/invalid", (_, response) => response.writeHead(422, headers()).end("invalid"));
  site.route("/empty", (_, response) => response.writeHead(204, headers()).end());
  site.route("/endless", (_, response) =>
    response.writeHead(200, headers({ "content-type": "text/event-stream" })).write("first"),
  );
  site.route("/broken", (request) => request.socket.destroy());
  site.route("/echo", async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    response.writeHead(200, headers()).end(`${request.method} ${String(request.headers["x-note"])} ${body}`);
  });
  return { site, page: await site.open() };
}

test("fetch gives what the native one does", async () => {
  const { site, page } = await start();
  site.delay(/\.css$/, 30);
  for (const call of [
    `fetch("/card")`,
    `fetch("/plain")`,
    `fetch("/moved")`,
    `fetch("/moved", { redirect: "manual" })`,
    `fetch("/invalid")`,
    `fetch("/empty", null)`,
    `fetch(new URL("/card", location), { method: "HEAD", signal: null })`,
    `fetch(new Request("/echo", { method: "POST", body: "b", headers: { "x-note": "n" } }))`,
    `fetch("/echo", { method: "PUT", body: "b", headers: new Map([["x-note", "n"]]).entries() })`,
    `fetch("data:,text")`,
    `fetch("/broken")`,
    `fetch()`,
    `fetch(null)`,
    `fetch("/card", { method: "GET", body: "b" })`,
    `fetch("/card", { signal: AbortSignal.abort("why") })`,
    `fetch.call({}, "/card")`,
  ]) {
    const outcome = (source) =>
      page.evaluate(`(async (fetch) => {
        try {
          return await ${call}.then(async (r) => {
            const { status, type, url, redirected, bodyUsed } = r;
            return { status, type, url, redirected, bodyUsed, locked: r.body?.locked, text: await r.text() };
          }, (error) => "rejected " + error);
        } catch (error) { return "threw " + error; }
      })(${source})`);
    expect.soft(await outcome("fetch"), call).toEqual(await outcome("native.fetch"));
  }
  expect(new Set(site.requested(/\.css$/)).size).toBe(7);
  expect(await page.problems()).toEqual([]);
});

test("the wrappers look like the native ones", async () => {
  const { page } = await start();
  const looks = (from) =>
    page.evaluate(`(({ fetch, XMLHttpRequest: X }) => [
      fetch.name, fetch.length, X.name, X.length, X.DONE, String(new X()), Object.keys(new X()),
      new X() instanceof native.XMLHttpRequest, new X().constructor === X, new (class extends X {})().readyState,
    ])(${from})`);
  expect(await looks("window")).toEqual(await looks("native"));
});

test("XMLHttpRequest has the members that the native one has, in the same places", async () => {
  const { page } = await start();
  const members = (from) =>
    page.evaluate(`(({ XMLHttpRequest: X }) => {
      const keys = [];
      for (const key in new X()) keys.push(key);
      const describe = ([key, { value, get, set, ...flags }]) =>
        [key, flags, ...[value, get, set].map((part) => (typeof part === "function" ? [part.name, part.length] : part))];
      const own = (object) => Object.entries(Object.getOwnPropertyDescriptors(object)).map(describe).sort();
      return [keys.sort(), own(X.prototype), Object.keys(X).sort()];
    })(${from})`);
  expect(await members("window")).toEqual(await members("native"));
});

test("a fetch whose signal has aborted already rejects in the same turn as the native one", async () => {
  const { page } = await start();
  const order = (from) =>
    page.evaluate(`(async (log) => {
      const rejected = (0, ${from}.fetch)("/card", { signal: AbortSignal.abort() }).catch(() => log.push("rejected"));
      await Promise.resolve().then(() => log.push("next turn"));
      return rejected.then(() => log);
    })([])`);
  expect(await order("window")).toEqual(await order("native"));
});

test("an abort while fetch is held rejects at once with the signal's reason", async () => {
  const { site, page } = await start();
  site.hold(/\.css$/);
  await page.evaluate(
    `void fetch(new Request("/card", { signal: (self.c = new AbortController()).signal })).catch(record)`,
  );
  await expect.poll(() => site.requested(/\.css$/)).toHaveLength(1);
  await page.evaluate(`c.abort("why")`);
  await expect.poll(() => page.records()).toEqual(["why"]);
});

test("an endless response is not buffered", async () => {
  const { page } = await start();
  const firsts = await page.evaluate(async () => {
    const { value } = await (await fetch("/endless")).body!.getReader().read();
    const xhr = new XMLHttpRequest();
    xhr.open("GET", "/endless?xhr");
    xhr.send();
    await new Promise((resolve) => (xhr.onprogress = resolve));
    return [new TextDecoder().decode(value), xhr.responseText];
  });
  expect(firsts).toEqual(["first", "first"]);
});

/** Runs `steps` on a request, and gives all that its listeners saw. How a body is cut up is left to chance, so left out. */
function trace(Class, steps) {
  return `new Promise((resolve) => {
    const xhr = (self.xhr = new ${Class}()), log = [];
    for (const type of ["readystatechange", "loadstart", "load", "error", "abort", "timeout", "loadend"]) {
      const note = (way) => (event) => {
        if (type === "readystatechange" && xhr.readyState === 3) return;
        const ending = type === "load" ? [event.loaded, event.total, event.lengthComputable, JSON.stringify(xhr.response)] : [];
        log.push([way, type, event instanceof ProgressEvent, event.target === xhr, xhr.readyState, xhr.status, ...ending].join(" "));
      };
      xhr.addEventListener(type, note("capture"), true);
      xhr["on" + type] = note("handler");
    }
    let left = 1;
    xhr.addEventListener("loadend", () => --left || setTimeout(() => resolve([...log, xhr.readyState])));
    try { ${steps}; log.push("sent " + xhr.readyState) } catch (error) { resolve([...log, error.name]) }
  })`;
}

describe("XMLHttpRequest does what the native one does", () => {
  const uses = [
    `xhr.open("GET", "/card"); xhr.send()`,
    `xhr.open("GET", "/card"); xhr.responseType = "json"; xhr.send()`,
    `xhr.open("GET", "/card", false); xhr.send()`,
    `xhr.open("GET", "/card", undefined); xhr.send()`,
    `xhr.open("GET", "/plain"); xhr.send()`,
    `xhr.open("GET", "/moved"); xhr.send()`,
    `xhr.open("GET", "/invalid"); xhr.send()`,
    `xhr.open("GET", "/empty"); xhr.send()`,
    `xhr.open("GET", "/broken"); xhr.send()`,
    `xhr.open("POST", "/echo"); xhr.setRequestHeader("x-note", "n"); xhr.send("b")`,
    `xhr.open("GET", "/card"); xhr.send(); xhr.abort()`,
    `xhr.open("GET", "/endless"); xhr.onprogress = () => xhr.abort(); xhr.send()`,
    `left++; const go = () => (xhr.open("GET", "/card"), xhr.send()); xhr.addEventListener("loadend", go, { once: true }); go()`,
    ...["readystatechange", "load"].flatMap((type) => {
      const once = (action) =>
        `let did; xhr.addEventListener("${type}", () => { if (xhr.readyState === 4 && !did) { did = true; ${action} } });
         xhr.open("GET", "/card"); xhr.send()`;
      const end = `left = 9; const finish = () => setTimeout(() => resolve([...log, xhr.readyState]));`;
      return [
        end + once(`xhr.abort(); finish()`),
        end + once(`xhr.open("GET", "/plain"); xhr.addEventListener("load", () => xhr.status && finish()); xhr.send()`),
      ];
    }),
    `xhr.open("GET")`,
    `xhr.setRequestHeader("x-note", "n")`,
    `xhr.send()`,
  ];
  test("its events, states and errors are the same", async () => {
    const { site, page } = await start();
    site.delay(/\.css$/, 60);
    for (const steps of uses) {
      const wrapped = await page.evaluate(trace("XMLHttpRequest", steps));
      expect.soft(wrapped, steps).toEqual(await page.evaluate(trace("native.XMLHttpRequest", steps)));
    }
    expect(site.requested(/\.css$/).length).toBeGreaterThan(8);
    expect(await page.problems()).toEqual([]);
  });

  async function whileHeld(action, steps = "") {
    const { site, page } = await start();
    const release = site.hold(/\.css$/);
    const run = async (Class, url) => {
      await page.evaluate(`void (self.traced = ${trace(Class, `xhr.open("GET", "${url}"); ${steps}; xhr.send()`)})`);
      await page.waitFor(
        `Reflect.get(native.XMLHttpRequest.prototype, "readyState", xhr) === ${url === "/card" ? 4 : 3}`,
      );
      expect(await page.evaluate("xhr.readyState")).toBe(3);
      await page.evaluate(`(() => { ${action} })()`);
      release();
      await page.settled();
      return page.evaluate("traced");
    };
    expect(await run("XMLHttpRequest", "/card")).toEqual(await run("native.XMLHttpRequest", "/endless"));
  }

  test("an abort while it is held is like one while it loads", () => whileHeld(`xhr.abort()`));
  test("to open it again while it is held drops the first response", () =>
    whileHeld(`xhr.open("GET", "/plain"); xhr.send()`));
});

const viaXhr = (headers = {}) => `new Promise((resolve) => {
  const xhr = new XMLHttpRequest();
  xhr.open("GET", "/card");
  for (const pair of Object.entries(${JSON.stringify(headers)})) xhr.setRequestHeader(...pair);
  xhr.onload = resolve;
  xhr.send();
})`;

test.each([{ "Component-Dependencies": "ignore" }, { "X-Sec-Purpose": "prefetch" }, { "HX-Preloaded": "true" }])(
  "a request with %o is not held, and loads nothing",
  async (headers) => {
    const { site, page } = await start();
    site.hold(/\.css$/);
    await page.evaluate(`fetch("/card", { headers: ${JSON.stringify(headers)} })`);
    await page.evaluate(`fetch(new Request("/card", { headers: ${JSON.stringify(headers)} }))`);
    await page.evaluate(viaXhr(headers));
    await page.settled();
    expect(site.requested(/\.css$/)).toEqual([]);
  },
);

const patch = `{
  const { fetch } = self, { open } = XMLHttpRequest.prototype;
  self.fetch = (...args) => (record("fetch"), fetch(...args));
  XMLHttpRequest.prototype.open = function (...args) { record("xhr"); return open.apply(this, args); };
}`;
const replace = `{
  const { fetch, XMLHttpRequest: Inner } = self;
  self.fetch = Object.assign(async (url) => (record("fetch"), await fetch(url)), { polyfill: true });
  self.XMLHttpRequest = function () { record("xhr"); return new Inner(); };
}`;

describe.each(["before", "after"])("another library that wraps them %s us", (when) => {
  test.each([
    ["patches", "fetch", patch],
    ["patches", "xhr", patch],
    ["replaces", "fetch", replace],
    ["replaces", "xhr", replace],
  ])("and %s %s sees the request, which is still held", async (_, client, code) => {
    const { site, page } = await start({ [when]: code });
    site.delay(/\.css$/, 60);
    const request = client === "fetch" ? `fetch("/card")` : viaXhr();
    expect(await page.evaluate(`${request}.then(() => document.styleSheets[0].cssRules.length)`)).toBe(1);
    expect(await page.records()).toEqual([client]);
  });
});

const library = (path) => readFileSync(fromPackage(path), "utf8");

describe.each(["before", "after"])("loaded %s us", (when) => {
  test.each([
    ["pace", library("pace-js/pace.min.js"), `Pace.options.ajax.trackMethods`],
    ["xhook", library("xhook/dist/xhook.min.js"), `xhook.after((request, response) => {})`],
  ])("%s leaves the hold, the opt-out and abort() working", async (_, code, use) => {
    const { site, page } = await start({ [when]: `${code};\n${use}` });
    const release = site.hold(/\.css$/);
    await page.evaluate(viaXhr({ "Component-Dependencies": "ignore" }));
    expect(site.requested(/\.css$/)).toEqual([]);

    const send = (name) =>
      page.evaluate(`void (() => {
        const xhr = (self.${name} = new XMLHttpRequest());
        xhr.open("GET", "/card?${name}");
        for (const type of ["load", "abort", "loadend"]) xhr.addEventListener(type, () => record("${name} " + type));
        xhr.send();
      })()`);
    await send("kept");
    await send("dropped");
    await expect.poll(() => site.requested(/\.css$/)).toHaveLength(2);
    await page.waitFor("kept.readyState > 2 && dropped.readyState > 2");
    await page.frames();
    expect(await page.evaluate("[kept.readyState, dropped.readyState, ...probe.records]")).toEqual([3, 3]);

    await page.evaluate("dropped.abort()");
    await page.waitFor(`probe.records.includes("dropped loadend")`);
    release();
    await page.waitFor(`probe.records.includes("kept loadend")`);
    await page.settled();
    expect(await page.records()).toEqual(["dropped abort", "dropped loadend", "kept load", "kept loadend"]);
    expect(await page.evaluate("[kept.readyState, dropped.readyState]")).toEqual([4, 0]);
  });
});
