import { setTimeout as sleep } from "node:timers/promises";
import { createGunzip, gunzipSync, gzipSync, inflateSync } from "node:zlib";
import { html, streamDependencies, trackDependencies } from "tagalong";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { frameworks, listen, loggedRegistry, type App } from "./frameworks.js";

const HEADER = "component-dependencies";
const namesIn = (header) => JSON.parse(String(inflateSync(Buffer.from(header, "base64")))).map(({ name }) => name);
const page = (content) => `<!doctype html><html><head><title>t</title></head><body>${String(content)}</body></html>`;

/** Each piece comes in a later turn of the event loop. A promise among them is waited for. */
async function* pieces(...list) {
  for (const piece of list) {
    await (piece instanceof Promise ? piece : sleep(1));
    if (!(piece instanceof Promise)) yield piece;
  }
}

function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

function collect(stream) {
  const seen = { text: "", hasEnded: false };
  stream.on("data", (chunk) => (seen.text += chunk)).on("end", () => (seen.hasEnded = true));
  return seen;
}

describe.each(Object.keys(frameworks))("%s", (name) => {
  const hasRouter = name !== "node:http";

  function setUp(registryOptions = {}) {
    const { registry, log } = loggedRegistry({ dev: true, ...registryOptions });
    const defineCard = (css) => registry.define({ name: "card", css, template: () => html`<p class="card">Café</p>` });
    const start = async (app: App) => listen(await frameworks[name]({ ...app, options: { registry, ...app.options } }));
    const serve = (answer, app: App = {}) => start({ routes: { "/": answer }, ...app });
    return { registry, log, Card: defineCard(".card { color: teal }"), defineCard, start, serve };
  }

  describe("tracking", () => {
    test("a whole page gets its tags and the header, and the tags' URLs are served", async () => {
      const { Card, serve } = setUp();
      const site = await serve(() => ({ body: page(Card()) }));
      const { headers, text, bytes } = await site.get("/");
      expect(namesIn(headers[HEADER])).toEqual(["card"]);
      expect(Number(headers["content-length"])).toBe(bytes.length);

      const css = await site.get(/href="(.*?)"/.exec(text)![1]);
      expect([css.headers["content-type"], css.text]).toEqual(["text/css; charset=utf-8", ".card { color: teal }"]);
      const runtimeUrl = /src="(.*?)"/.exec(text)![1];
      const runtime = await site.get(runtimeUrl, { method: "HEAD" });
      expect([runtime.status, runtime.text]).toEqual([200, ""]);
      expect(Number(runtime.headers["content-length"])).toBe((await site.get(runtimeUrl)).bytes.length);
      expect((await site.get(runtimeUrl, { headers: { "if-none-match": runtime.headers.etag } })).status).toBe(304);
    });

    test("the app keeps its own routes under the prefix", async () => {
      const site = await setUp().start({ routes: { "/components/list": () => ({ body: "mine" }) } });
      expect((await site.get("/components/list")).text).toBe("mine");
      expect((await site.get("/components/code/gone.abc.css")).status).toBe(404);
    });

    test("an error page is tracked too", async () => {
      const { Card, serve } = setUp();
      const { status, headers } = await (await serve(() => ({ status: 422, body: String(Card()) }))).get("/");
      expect([status, namesIn(headers[HEADER])]).toEqual([422, ["card"]]);
    });

    test("tracking options apply", async () => {
      const { Card, serve } = setUp();
      const site = await serve(() => ({ body: String(Card()) }), { options: { transport: "header" } });
      expect((await site.get("/")).text).toBe(String(Card()));
    });

    test("a mistyped option is refused at the start", async () => {
      await expect(setUp().start({ options: { nonse: "x" } })).rejects.toThrow('Did you mean "nonce"?');
    });

    test("skip leaves a response alone", async () => {
      const { Card, serve } = setUp();
      const site = await serve(() => ({ body: page(Card()) }), { options: { skip: () => true } });
      expect((await site.get("/")).text).toBe(page(Card()));
    });

    test("a response that its handler tracked passes through", async () => {
      const { Card, registry, serve } = setUp();
      const tracked = await trackDependencies(() => page(Card()), { registry, runtime: false });
      const site = await serve(() => ({ headers: tracked.headers, body: tracked.html }));
      expect((await site.get("/")).text).toBe(tracked.html);
    });

    test("String(node) sees its own request, with many in flight", async () => {
      const { registry, serve } = setUp();
      const Who = registry.define({
        name: "who",
        template: (_, { request }: any) => request.headers?.who ?? request.req.header("who"),
      });
      async function* later() {
        await sleep(5);
        yield String(Who());
      }
      const site = await serve(() => ({ body: later() }));
      const names = ["ann", "bob", "cy"];
      const answers = await Promise.all(names.map((who) => site.get("/", { headers: { who } })));
      expect(answers.map(({ text }) => text)).toEqual(names);
    });

    test("the request and nonce options are asked for each response", async () => {
      const { registry, serve } = setUp();
      const Who = registry.define({ name: "who", template: (_, self: any) => self.request.user });
      let count = 0;
      const options = { request: () => ({ user: "ann" }), nonce: () => `n${count}` };
      const site = await serve(() => (count++, { body: page(Who()) }), { options });
      expect((await site.get("/")).text).toMatch(/nonce="n1".*<body>ann/);
      expect((await site.get("/")).text).toContain('nonce="n2"');
    });

    if (hasRouter) {
      test("tags get the nonce of security middleware that runs later", async () => {
        const { Card, serve } = setUp();
        const { headers, text } = await (await serve(() => ({ body: page(Card()) }), { csp: true })).get("/");
        const [, nonce] = /script-src [^;]*'nonce-(.*?)'/.exec(headers["content-security-policy"])!;
        expect(text).toContain(` nonce="${nonce}"></script>`);
      });
    }

    test("a nonced page that a script fetched gets the manifest in place of tags", async () => {
      const { Card, serve } = setUp();
      const site = await serve(() => ({ body: page(Card()) }), { options: { nonce: "n", request: () => ({}) } });
      const { text } = await site.get("/", { headers: { "sec-fetch-dest": "empty" } });
      expect([text.includes("data-comp-manifest"), text.includes("<link")]).toEqual([true, false]);
    });

    test("the type function gets the request", async () => {
      const { Card, serve } = setUp();
      const options = { request: () => ({ kind: "document" }), type: (_, request) => request.kind };
      expect((await (await serve(() => ({ body: String(Card()) }), { options })).get("/")).text).toContain("<link");
    });

    test("a failure to track is a 500 that names the cause", async () => {
      const { registry, log, serve } = setUp();
      const Lost = registry.define({ name: "lost", requires: ["absent"], css: "p {}", template: () => html`<p></p>` });
      const site = await serve(() => ({ headers: { "content-length": "24" }, body: String(Lost()) }));
      const { status, text } = await site.get("/");
      expect(status).toBe(500);
      expect(text + log.join()).toMatch(/requires .{1,6}absent/);
    });
  });

  describe("sending a node", () => {
    test("an async component is rendered, typed and tracked", async () => {
      const { Card, registry, serve } = setUp();
      const Slow = registry.define({ name: "slow", template: () => sleep(1).then(() => Card()) });
      const { headers, text } = await (await serve(() => ({ node: Slow() }))).get("/");
      expect(headers["content-type"].toLowerCase()).toBe("text/html; charset=utf-8");
      expect(namesIn(headers[HEADER])).toEqual(["card"]);
      expect(text.startsWith(String(Card()))).toBe(true);
    });

    test("a component that throws is a 500 that names it", async () => {
      const { registry, log, serve } = setUp();
      const Broken = registry.define({ name: "broken", template: () => Promise.reject(new Error("no rows")) });
      const { status, text } = await (await serve(() => ({ node: Broken() }))).get("/");
      expect(status).toBe(500);
      expect(text + log.join()).toMatch(/broken.*no rows/);
    });
  });

  describe("damaging nothing", () => {
    test.each([
      ["JSON", 200, { "content-type": "application/json" }],
      ["XHTML", 200, { "content-type": "application/xhtml+xml" }],
      ["a range", 206, { "content-range": "bytes 0-9/1000" }],
      ["a redirect", 302, { location: "/there" }],
      ["a download", 200, { "content-disposition": 'attachment; filename="a.html"' }],
    ])("%s passes through", async (_, status, headers) => {
      const { Card, serve } = setUp();
      const body = page(Card());
      const response = await (await serve(() => ({ status, headers: { ...headers, etag: '"a"' }, body }))).get("/");
      expect([response.status, response.text, response.headers.etag]).toEqual([status, body, '"a"']);
      expect(response.headers[HEADER]).toBeUndefined();
    });

    test.each([204, 304])("a %i gets no body and keeps its ETag", async (status) => {
      const options = { type: "document", include: "all" };
      const response = await (await setUp().serve(() => ({ status, headers: { etag: '"a"' } }), { options })).get("/");
      expect([response.status, response.text, response.headers.etag]).toEqual([status, "", '"a"']);
      expect(response.headers[HEADER]).toBeUndefined();
    });

    test("HEAD has no body, and no length or ETag that GET would contradict", async () => {
      const { Card, serve } = setUp();
      const site = await serve(() => ({ headers: { etag: '"a"' }, body: page(Card()) }));
      const [get, head] = [await site.get("/"), await site.get("/", { method: "HEAD" })];
      expect([head.status, head.text]).toEqual([200, ""]);
      for (const header of ["content-length", "etag"]) {
        expect([undefined, get.headers[header]]).toContain(head.headers[header]);
      }
    });

    test("HTML that needs nothing keeps its validators", async () => {
      const site = await setUp().serve(() => ({ headers: { etag: '"a"' }, body: "<p>plain</p>" }));
      expect((await site.get("/")).headers.etag).toBe('"a"');
    });

    test("a compressed body passes through, with one warning", async () => {
      const { Card, log, serve } = setUp();
      const body = gzipSync(page(Card()));
      const site = await serve(() => ({ headers: { "content-encoding": "gzip" }, body }));
      await site.get("/");
      expect((await site.get("/")).bytes).toEqual(body);
      expect(log).toEqual([expect.stringContaining("already compressed")]);
    });

    test("a length that the handler set is corrected, or dropped from a stream", async () => {
      const { Card, start } = setUp();
      const body = page(Card());
      const headers = { "Content-Length": String(Buffer.byteLength(body)), ETag: '"a"' };
      const site = await start({
        routes: {
          "/whole": () => ({ headers, body }),
          "/pieces": () => ({ headers, body: pieces(body.slice(0, 70), body.slice(70)) }),
        },
      });
      for (const path of ["/whole", "/pieces"]) {
        const response = await site.get(path);
        expect(response.text).toMatch(/data-comp-manifest.*<\/html>$/);
        expect(response.headers.etag).not.toBe('"a"');
      }
    });

    test.each([
      ["an ETag", { etag: '"fixed"' }],
      ["a date", { "last-modified": "Tue, 01 Dec 2020 00:00:00 GMT" }],
    ])("with %s, a page is 304 until one of its components changes", async (_, headers) => {
      const { Card, defineCard, serve } = setUp();
      const body = page(Card());
      const site = await serve(() => ({ headers, body }));
      const first = await site.get("/");
      expect(first.headers["last-modified"]).toBeUndefined();
      const conditional = { headers: { "if-none-match": first.headers.etag } };
      for (const method of ["GET", ...(name.startsWith("Express") ? [] : ["HEAD"])]) {
        const same = await site.get("/", { ...conditional, method });
        expect([same.status, same.text, same.headers.etag]).toEqual([304, "", first.headers.etag]);
      }
      expect((await site.get("/", { ...conditional, method: "POST" })).status).toBe(200);

      defineCard(".card { color: red }");
      const changed = await site.get("/", conditional);
      expect(changed.status).toBe(200);
      expect(changed.text).not.toBe(first.text);
    });

    test("a page with a new nonce is never 304", async () => {
      const { Card, serve } = setUp();
      let count = 0;
      const answer = () => (count++, { headers: { etag: '"a"' }, body: page(Card()) });
      const site = await serve(answer, { options: { nonce: () => `n${count}` } });
      const { etag } = (await site.get("/")).headers;
      expect((await site.get("/", { headers: { "if-none-match": etag } })).status).toBe(200);
    });

    test("multi-byte text that is cut between pieces keeps its bytes", async () => {
      const { Card, serve } = setUp();
      const text = "\uFEFFé€😀";
      const bytes = [...Buffer.from(text)].map((byte) => Buffer.of(byte));
      const response = await (await serve(() => ({ body: pieces(...bytes, String(Card())) }))).get("/");
      expect(response.text).toMatch(new RegExp(`^${text}<script type="application/json"`));
    });

    test.each(["text/html; charset=windows-1252", "text/html"])(
      "windows-1252 sent as %s keeps its bytes",
      async (type) => {
        const { start } = setUp();
        const high = Buffer.from(Array.from({ length: 128 }, (_, index) => 255 - index));
        const parts = [Buffer.from('<!doctype html><p data-comp="card">'), high, Buffer.from("</p>\xe9", "latin1")];
        const headers = { "content-type": type };
        const site = await start({
          routes: {
            "/whole": () => ({ headers, body: Buffer.concat(parts) }),
            "/pieces": () => ({ headers, body: pieces(...parts) }),
          },
        });
        for (const path of ["/whole", "/pieces"]) {
          const { bytes } = await site.get(path);
          expect(bytes.includes(Buffer.concat(parts.slice(1)))).toBe(true);
          expect(bytes.includes("/components/code/card.")).toBe(true);
        }
      },
    );

    test("UTF-16 that only its byte-order mark declares passes through, with a warning", async () => {
      const { Card, log, start } = setUp();
      const body = Buffer.from(`\uFEFF${page(Card())}`, "utf16le");
      const routes = {
        "/whole": () => ({ body }),
        "/pieces": () => ({ body: pieces(body.subarray(0, 1), body.subarray(1)) }),
      };
      const site = await start({ routes, options: { type: "document" } });
      for (const path in routes) expect((await site.get(path)).bytes).toEqual(body);
      expect(log).toEqual([expect.stringContaining("Send it as UTF-8")]);
    });

    test("half a surrogate pair in a string does not become a stray byte", async () => {
      const { Card, serve } = setUp();
      const { bytes } = await (await serve(() => ({ body: `\udce9${String(Card())}` }))).get("/");
      expect(bytes.subarray(0, 3)).toEqual(Buffer.from("\uFFFD"));
    });

    test("UTF-16 passes through, with a warning", async () => {
      const { Card, log, serve } = setUp();
      const body = Buffer.from(page(Card()), "utf16le");
      const answer = () => ({ headers: { "content-type": "text/html; charset=utf-16le" }, body });
      expect((await (await serve(answer, { options: { type: "document" } })).get("/")).bytes).toEqual(body);
      expect(log).toEqual([expect.stringContaining("Send it as UTF-8")]);
    });

    test.each(["before", "after"] as const)("compression added %s ours works, or warns once", async (order) => {
      const { Card, log, serve } = setUp();
      const site = await serve(() => ({ body: page(Card()) }), { compression: order });
      const gzip = { headers: { "accept-encoding": "gzip" } };
      await site.get("/", gzip);
      const text = String(gunzipSync((await site.get("/", gzip)).bytes));
      const canTrack = order === "before" || name === "Fastify";
      expect(text.includes("data-comp-manifest")).toBe(canTrack);
      expect(text).toContain(String(Card()));
      expect(log).toHaveLength(canTrack ? 0 : 1);
      const asset = "/components/inflate.js";
      expect(String(gunzipSync((await site.get(asset, gzip)).bytes))).toBe((await site.get(asset)).text);
    });
  });

  describe("streaming", () => {
    test("each piece arrives before the next is written, with the manifest ahead of the root", async () => {
      const { Card, serve } = setUp();
      const { opened, open } = gate();
      const site = await serve(() => ({ body: pieces(`<h1>Hi</h1>${String(Card())}`, opened, String(Card()), "end") }));
      const response = await site.open("/");
      const seen = collect(response);
      await expect
        .poll(() => seen.text)
        .toMatch(/^<h1>Hi<\/h1><script [^>]*data-comp-manifest>.*<\/script><p .*<\/p>$/);
      open();
      await expect.poll(() => seen.hasEnded).toBe(true);
      expect(seen.text.match(/data-comp-manifest|end$/g)).toEqual(["data-comp-manifest", "end"]);
      expect(response.headers[HEADER]).toBeUndefined();
    });

    if (name !== "Fastify" && name !== "Hono") {
      test("compression does not hold a piece back", async () => {
        const { opened, open } = gate();
        const site = await setUp().serve(() => ({ body: pieces("one", opened, "two") }), { compression: "before" });
        const response = await site.open("/", { headers: { "accept-encoding": "gzip" } });
        const seen = collect(response.pipe(createGunzip()));
        await expect.poll(() => seen.text).toBe("one");
        open();
        await expect.poll(() => seen).toEqual({ text: "onetwo", hasEnded: true });
      });
    }

    test("what streamDependencies sends is not changed again", async () => {
      const { Card, registry, serve } = setUp();
      const render = () =>
        html`<!doctype html><title>t</title>
          <body>
            ${sleep(2).then(() => Card())}
          </body>`;
      const direct = await new Response(streamDependencies(render, { registry })).text();
      async function* body() {
        for await (const chunk of streamDependencies(render, { registry })) yield chunk;
      }
      expect((await (await serve(() => ({ body: body() }))).get("/")).text).toBe(direct);
    });

    // Hono compresses with CompressionStream, which in Node 20 takes thousands of chunks before it pushes back.
    test.each(name === "Hono" ? [undefined] : [undefined, "before" as const])(
      "a client that stops reading stops the handler, and gets everything later (compression: %s)",
      async (order) => {
        // Random, so that compression cannot fit it all into the socket's buffers.
        const row = () => Buffer.from(crypto.getRandomValues(new Uint8Array(49152))).toString("base64");
        const progress = { rows: 0, hasStalled: false };
        async function* rows() {
          for (; !progress.hasStalled && progress.rows < 2000; progress.rows++) yield await Promise.resolve(row());
        }
        const site = await setUp().serve(() => ({ body: rows() }), { compression: order });
        const response = await site.open("/", { headers: { "accept-encoding": "gzip" } });
        for (let before = -1; before !== progress.rows; await sleep(100)) before = progress.rows;
        expect(progress.rows).toBeLessThan(2000);
        progress.hasStalled = true;
        const seen = collect(order ? response.pipe(createGunzip()) : response);
        await expect.poll(() => seen.hasEnded).toBe(true);
        expect(seen.text.length).toBe(progress.rows * 65536);
      },
    );

    test("a client that leaves ends the handler's stream", async () => {
      let hasEnded = false;
      async function* endless() {
        try {
          for (;;) yield await sleep(1, "<p>more</p>");
        } finally {
          hasEnded = true;
        }
      }
      const { log, serve } = setUp();
      (await (await serve(() => ({ body: endless() }))).open("/")).destroy();
      await expect.poll(() => hasEnded).toBe(true);
      expect(log).toEqual([]);
    });

    test("a failure to track in mid-stream cuts the connection", async () => {
      const { registry, serve } = setUp();
      const Lost = registry.define({ name: "lost", requires: ["absent"], css: "p {}", template: () => html`<p></p>` });
      const { opened, open } = gate();
      // Hono's server prints the error.
      const printed = vi.spyOn(console, "error").mockImplementation(() => {});
      onTestFinished(() => printed.mockRestore());
      const response = await (await serve(() => ({ body: pieces("one", opened, String(Lost())) }))).open("/");
      open();
      await expect(response.toArray()).rejects.toThrow("aborted");
    });
  });

  describe("a sub-path", () => {
    if (hasRouter) {
      test("needs no setting when the framework mounts the app", async () => {
        const { Card, start } = setUp();
        const site = await start({ base: "/shop", routes: { "/page": () => ({ body: page(Card()) }) } });
        const urls = [...(await site.get("/shop/page")).text.matchAll(/(?:href|src)="(.*?)"/g)].map(([, url]) => url);
        expect(urls).toEqual([
          expect.stringMatching("^/shop/components/runtime"),
          expect.stringMatching("^/shop/components/code"),
        ]);
        for (const url of urls) expect((await site.get(url)).status).toBe(200);
      });

      test("serves an asset as a process's first request", async () => {
        const site = await setUp().start({ base: "/shop" });
        expect((await site.get("/shop/components/manifest/card.json")).text).toContain("/shop/components/code/card.");
      });

      test("keeps a prefix that was set", async () => {
        const site = await setUp({ prefix: "/shop/parts" }).start({ base: "/shop" });
        expect((await site.get("/shop/parts/manifest/card.json")).text).toContain("/shop/parts/code/card.");
      });
    }

    test("works behind a proxy that strips it, and leaves the app what is not an asset", async () => {
      const routes = { "/components/files/mine": () => ({ body: "mine" }) };
      const site = await setUp({ prefix: "/shop/components" }).start({ routes });
      expect((await site.get("/components/manifest/card.json")).text).toContain("/shop/components/code/card.");
      expect((await site.get("/components/files/mine")).text).toBe("mine");
    });
  });

  describe("view", () => {
    async function startView(views, app: App = {}) {
      const { registry, log, start } = setUp();
      const template = ({ text }: { text: string }) => html`<p>${text}</p>`;
      return {
        log,
        ...(await start({ view: registry.define({ name: "note", css: "p {}", template, views }), ...app })),
      };
    }
    const post = (type, body) => ({ method: "POST", headers: { "content-type": type }, body });

    test("GET gets the URL and the parameters, and is tracked", async () => {
      const site = await startView({ GET: (request, { id }, Note) => Note({ text: `${id} ${request.url}` }) });
      const { headers, text } = await site.get("/view/7?q=1");
      expect(text).toContain(`>7 ${site.origin}/view/7?q=1</p>`);
      expect(namesIn(headers[HEADER])).toEqual(["note"]);
      const head = await site.get("/view/7", { method: "HEAD" });
      expect([head.status, head.text]).toEqual([200, ""]);
    });

    test.each(["PUT", "TRACE"])("%s, which has no view, is a 405", async (method) => {
      const { status, headers } = await (await startView({ GET: () => "" })).get("/view/7", { method });
      expect([status, headers.allow]).toEqual([405, "GET, HEAD"]);
    });

    test.each(hasRouter ? [false, true] : [false])(
      "POST reads forms, files and JSON (parsers: %s)",
      async (parsers) => {
        async function POST(request) {
          if (request.headers.get("content-type").includes("json")) return Response.json(await request.json());
          const fields = [...(await request.formData())].map(async ([key, value]) => [
            key,
            await (value.text?.() ?? value),
          ]);
          return Response.json(await Promise.all(fields));
        }
        const site = await startView({ POST }, { parsers });
        const echo = async (type, body) => JSON.parse((await site.get("/view/7", post(type, body))).text);
        expect(await echo("application/json", '{"a":["é"]}')).toEqual({ a: ["é"] });
        expect(await echo("application/x-www-form-urlencoded", "a=%C3%A9+%26&b%5Bc%5D=2")).toEqual([
          ["a", "é &"],
          ["b[c]", "2"],
        ]);
        const form = new FormData();
        form.set("file", new File(["content"], "a.txt"));
        const encoded = new Response(form);
        expect(await echo(encoded.headers.get("content-type"), await encoded.text())).toEqual([["file", "content"]]);
      },
    );

    test("a response keeps its status and each cookie", async () => {
      const headers = [["location", "/done"], ...["a=1", "b=2"].map((cookie) => ["set-cookie", cookie])] as any;
      const site = await startView({ POST: () => new Response(null, { status: 303, headers }) });
      const response = await site.get("/view/7", post("application/x-www-form-urlencoded", "unread=1"));
      expect([response.status, response.headers["set-cookie"]]).toEqual([303, ["a=1", "b=2"]]);
    });

    test("an HTML response of its own is tracked", async () => {
      const GET = (_, __, Note) =>
        new Response(String(Note({ text: "a" })), { headers: { "content-type": "text/html" } });
      expect(namesIn((await (await startView({ GET })).get("/view/7")).headers[HEADER])).toEqual(["note"]);
    });

    test("an error is a 500", async () => {
      const site = await startView({ GET: () => Promise.reject(new Error("no rows")) });
      const { status, text } = await site.get("/view/7");
      expect(status).toBe(500);
      expect(text + site.log.join()).toContain("no rows");
    });

    test("the request's signal aborts when the client leaves", async () => {
      let signal;
      const stream = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from("one")) });
      const site = await startView({ GET: (request) => ((signal = request.signal), new Response(stream)) });
      const response = await site.open("/view/7");
      expect(signal.aborted).toBe(false);
      response.destroy();
      await expect.poll(() => signal.aborted).toBe(true);
    });
  });
});
