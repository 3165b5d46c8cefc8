import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { serveAsset } from "../../packages/server/assets/serve.js";
import { coreOf } from "../../packages/server/api/registry.js";
import { seeded } from "../html/arbitraries.js";
import { folderWith, setUp } from "./fixtures.js";

const IMMUTABLE = "public, max-age=31536000, immutable";

/** Runs a served script as a browser would, and gives what it defined. */
const definedBy = (script: string) => runInNewContext(`self = globalThis; ${script}; $tagalong`);

async function instanceOf(definition) {
  const { define, entryOf, text } = setUp();
  define({ name: "card", ...definition });
  return definedBy(await text((await entryOf("card")).js![0]))[0].js();
}

describe("responses", () => {
  test("have the right type and caching, and nosniff", async () => {
    const { define, entryOf, get, track } = setUp();
    define({ name: "card", css: "p {}", js: "0" });
    const { css, js } = await entryOf("card");
    const runtime = /src="(.*?)"/.exec((await track("<body>")).html)![1];
    for (const [path, type, caching] of [
      [css![0], "text/css", IMMUTABLE],
      [js![0], "text/javascript", IMMUTABLE],
      [runtime, "text/javascript", IMMUTABLE],
      ["/components/runtime.js", "text/javascript", "no-cache"],
      ["/components/runtime.js?v=old", "text/javascript", "no-cache"],
      ["/components/inflate.js", "text/javascript", "no-cache"],
      ["/components/manifest/card.json", "application/json", "no-cache"],
    ] as string[][]) {
      const { status, headers } = (await get(path))!;
      expect([status, Object.fromEntries(headers)]).toMatchObject([
        200,
        { "content-type": `${type}; charset=utf-8`, "cache-control": caching, "x-content-type-options": "nosniff" },
      ]);
    }
  });

  test("honour ETag and HEAD, and refuse other methods", async () => {
    const { get } = setUp();
    const full = (await get("/components/inflate.js"))!;
    const etag = full.headers.get("etag")!;
    const head = (await get("/components/inflate.js", { method: "HEAD" }))!;
    expect([head.body, Number(head.headers.get("content-length"))]).toEqual([
      null,
      (await full.arrayBuffer()).byteLength,
    ]);
    expect((await get("/components/inflate.js", { headers: { "if-none-match": `"x", ${etag}` } }))!.status).toBe(304);
    expect((await get("/components/inflate.js", { headers: { "if-none-match": '"x"' } }))!.status).toBe(200);
    const post = (await get("/components/inflate.js", { method: "POST" }))!;
    expect([post.status, post.headers.get("allow")]).toEqual([405, "GET, HEAD"]);
  });

  test.each([
    ["gzip, deflate, br", "br", brotliDecompressSync],
    ["GZIP", "gzip", gunzipSync],
    ["br;q=0, *", "gzip", gunzipSync],
    ["br; q=0.5, gzip", "gzip", gunzipSync],
    ["gzip;q=0, identity", null, (bytes) => bytes],
  ])("are compressed as %j allows", async (accepted, encoding, decode) => {
    const { get, text } = setUp();
    const response = (await get("/components/inflate.js", { headers: { "accept-encoding": accepted } }))!;
    expect([response.headers.get("content-encoding"), response.headers.get("vary")]).toEqual([
      encoding,
      "Accept-Encoding",
    ]);
    expect(decode(Buffer.from(await response.arrayBuffer())).toString()).toBe(await text("/components/inflate.js"));
  });

  test("are a 404 that is never cached for an unknown version, name or hash", async () => {
    const { define, entryOf, get } = setUp();
    define({ name: "card", css: "p {}" });
    const { version } = await entryOf("card");
    const paths = [
      "code/card.00000000.css",
      `code/card.${version}.js`,
      `batch/card.${version},other.1.js`,
      "manifest/x.json",
      "manifest/__proto__.json",
      `cache/${"0".repeat(24)}.js`,
      "highlight.js",
    ];
    for (const path of paths) {
      const response = (await get(`/components/${path}`))!;
      expect([path, response.status, response.headers.get("cache-control")]).toEqual([path, 404, "no-store"]);
    }
  });

  test("are left to the app for URLs that are not ours", async () => {
    const { get } = setUp();
    for (const path of [
      "/",
      "/components",
      "/components/button",
      "/components-x/runtime.js",
      "/x/components/runtime.js",
    ]) {
      expect(await get(path)).toBeUndefined();
    }
  });

  test("follow a changed prefix", async () => {
    const { define, registry, entryOf, text, get } = setUp();
    define({ name: "card", css: "p {}" });
    registry.configure({ prefix: "/shop/c" });
    expect((await entryOf("card")).css![0]).toMatch(/^\/shop\/c\/code\//);
    expect(await text((await entryOf("card")).css![0])).toBe("p {}");
    expect(await get("/components/runtime.js")).toBeUndefined();
  });
});

describe("a component's script", () => {
  test("defines its code without running it, and instanceJs as text sees js's names", async () => {
    await expect(
      (await instanceOf({ js: "const twice = (n) => n * 2 // last", instanceJs: "return twice(await $data) // last" }))(
        { $data: 4 },
      ),
    ).resolves.toBe(8);
    await expect(instanceOf({ js: 'throw new Error("ran")' })).rejects.toThrow("ran");
  });

  test.each([
    ["an arrow", { instanceJs: ({ $data }) => $data }],
    ["an async arrow", { instanceJs: async ({ $data }) => await $data }],
    [
      "a function",
      {
        instanceJs: function start({ $data }) {
          return $data;
        },
      },
    ],
    [
      "a method",
      {
        instanceJs({ $data }) {
          return $data;
        },
      },
    ],
    [
      "an async method",
      {
        async instanceJs({ $data }) {
          return await $data;
        },
      },
    ],
  ])("may be %s", async (_form, definition) => {
    expect(await (await instanceOf(definition))({ $data: 4 })).toBe(4);
  });

  test("works when tsx has wrapped its inner functions in a helper", () => {
    const script = execFileSync(process.execPath, ["--import", "tsx", "test/server/under-tsx.ts"], {
      encoding: "utf8",
    });
    expect(script).toContain("__name(");
    expect(definedBy(script)[0].js()({ $data: { n: 2 } })).toBe("twice 4");
  });

  test("touches $signal only if its text does", async () => {
    const instance = {
      get $signal() {
        throw new Error("made");
      },
    };
    await expect((await instanceOf({ instanceJs: "return 1" }))(instance)).resolves.toBe(1);
    await expect((await instanceOf({ instanceJs: "$signal" }))(instance)).rejects.toThrow("made");
  });
});

describe("a batch", () => {
  test("holds each member's CSS and JS once", async () => {
    const { define, entryOf, text } = setUp();
    define({ name: "a", css: "a {}", js: "return 1" });
    define({ name: "b", css: "b {}" });
    const [a, b] = [`a.${(await entryOf("a")).version}`, `b.${(await entryOf("b")).version}`];
    const code = definedBy(await text(`/components/batch/${a},${b}%2C${a}.js`));
    expect(Array.from(code, ({ name, css, js }) => [name, css, js?.()])).toEqual([
      ["a", "a {}", 1],
      ["b", "b {}", undefined],
    ]);
    expect(await text(`/components/batch/${b},${a}.css`)).toBe("b {}\na {}\n");
  });

  test.each([
    { js: "function (" },
    { instanceJs: "/* open" },
    { css: "a { color: red" },
    { css: "a {} }" },
    { css: "a {} /* open" },
    { css: 'a { content: "open }' },
    { css: "a {};" },
    { css: "a { b: url(c d }" },
    { css: "a {} b" },
    { css: '@IMPORT "/x.css"; a {}' },
  ])("leaves out code that could harm the others: %j", async (code) => {
    const { define, entryOf, text } = setUp();
    define({ name: "broken", ...code });
    const { batch, version } = await entryOf("broken");
    expect(batch).toBeUndefined();
    expect(await text(`/components/batch/broken.${version}.js`)).toBe("");
  });
});

test("no request, however it is spelled, gets anything but a declared asset", async () => {
  const file = folderWith({
    "card/card.css": "p { background: url(dot.png) }",
    "card/dot.png": "dot",
    "card/card.ts": "SECRET",
    "card/card.njk": "SECRET",
    ".env": "SECRET",
  });
  for (const dev of [false, true]) {
    const { define, registry, entryOf, text } = setUp({ dev });
    define({ name: "card", css: file("card/card.css") });
    const { version, css } = await entryOf("card");
    const image = /"(.*)"/.exec(await text(css![0]))![1];
    const declared = [
      css![0],
      image,
      `/components/batch/card.${version}.js`,
      `/components/batch/card.${version}.css`,
      "/components/manifest/card.json",
      "/components/runtime.js",
    ];
    const bodies = await Promise.all(declared.map(text));

    const part = fc.constantFrom(
      ..."/ // \\ .. ../ %2e%2e %2f %5c %00 % ? # , . files/ code/ batch/ manifest/ cache/ card.ts card.njk .env card.css dot.png constructor __proto__ .js .css .json".split(
        " ",
      ),
      file("card/card.ts").pathname,
    );
    const spelled = fc
      .tuple(fc.constantFrom(...(declared as string[])), fc.nat(60), fc.array(part, { maxLength: 5 }))
      .map(([url, cut, parts]) => url.slice(0, 12 + cut) + parts.join(""));
    await fc.assert(
      fc.asyncProperty(spelled, async (url) => {
        // As node:http hands it over, with nothing normalized.
        const response = await serveAsset(coreOf(registry), { method: "GET", url, header: () => undefined });
        if (response?.status === 200) expect(bodies).toContain(Buffer.from(response.body!).toString());
        else expect([undefined, 404]).toContain(response?.status);
      }),
      seeded(1500),
    );
  }
});
