import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { sassPlugin } from "esbuild-sass-plugin";
import { html, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { folderWith, setUp } from "./fixtures.js";

/** A registry with a component for each `<name>.client.*` among the files. */
function project(files, options = {}, fields = {}) {
  const file = folderWith({ "package.json": "{}", ...files });
  if (!Object.keys(files).some((name) => name.startsWith("node_modules"))) {
    symlinkSync(resolve("node_modules"), file("node_modules"));
  }
  const app = setUp(options);
  for (const path of Object.keys(files)) {
    const [, name] = /(\w+)\.client\./.exec(path) ?? [];
    if (name) app.define({ name, template: () => html`<p></p>`, client: file(path), ...fields[name] });
  }
  const entry = async (name) => (await app.track(app.registry.get(name)())).dependencies.at(-1)!;
  const code = async (name) => {
    const { client, imports = [] } = await entry(name);
    return (await Promise.all([client, ...imports].map(app.text))).join("\n");
  };
  /** Runs clients in a process of their own, and gives what they passed to `log`. */
  async function run(...names) {
    const out = folderWith({ "package.json": `{ "type": "module" }` });
    const entries = await Promise.all(names.map(entry));
    for (const url of entries.flatMap(({ client, imports = [] }) => [client, ...imports])) {
      mkdirSync(new URL(".", out(url)), { recursive: true });
      writeFileSync(out(url), await app.text(url));
    }
    const script = `const logged = []; globalThis.log = (value) => logged.push(value);
      globalThis.Components = { registerComponent: (name, start) => start({ $name: name }) };
      for (const url of ${JSON.stringify(entries.map(({ client }) => out(client)))}) await import(url).catch((error) => log(error.message));
      console.log(JSON.stringify(logged));`;
    return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" }));
  }
  const failure = (name) =>
    entry(name).then(
      () => "no error",
      ({ message }) => message.replaceAll(file().pathname, ""),
    );
  return { ...app, file, entry, code, run, failure };
}

test("a client takes TypeScript, JSON, packages and tsconfig paths, and shares one copy of a module", async () => {
  const { run, entry } = project({
    "tsconfig.json": `{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }`,
    "lib/count.ts": `import { atom } from "nanostores"; export const count = atom<number>(0); log("count");`,
    "step.json": Buffer.from(`\uFEFF{ "step": 5 }`, "utf16le"),
    "a.client.ts": `import { count } from "@/count"; import { step } from "./step.json"; import type { X } from "tagalong";
      export default ({ $name }: X) => { count.set(step); log($name + " " + process.env.NODE_ENV); };`,
    "b.client.js": `import { count } from "./lib/count.js"; log(count.get());`,
    "c.client.js": `log("no import, no export")`,
  });
  expect(await run("a", "b", "c")).toEqual(["count", "a production", 5, "no import, no export"]);
  const { client, js } = await entry("a");
  expect(client).toMatch(/^\/components\/files\/[a-z\d]+\/a\.js$/);
  expect(js).toEqual([{ src: client, type: "module" }]);
});

test("modules run in the order of their imports, whichever of them are shared, and a top-level await works", async () => {
  const { run } = project({
    ...Object.fromEntries(["own", "x", "y"].map((name) => [`${name}.js`, `log("${name}"); export {};`])),
    "a.client.js": `import "./own.js"; import "./y.js"; import "./x.js"; log("a");`,
    "b.client.js": `import "./x.js"; import "./y.js"; log("b");`,
    "c.client.js": `import "./x.js"; const name = await Promise.resolve("c"); export default () => log(name);`,
    "d.client.js": `const name = await Promise.resolve("d"); export default () => log(name);`,
    "slow.js": `export const word = await new Promise((resolve) => setTimeout(resolve, 1, "slow"));`,
    "e.client.js": `import { word } from "./slow.js"; export default () => log("e " + word);`,
    "f.client.js": `import "./x.js"; import { word } from "./slow.js"; log("f " + word);`,
  });
  expect(await run("a", "b")).toEqual(["own", "y", "x", "a", "b"]);
  expect(await run("d", "e", "f")).toEqual(["d", "e slow", "x", "f slow"]);
  expect(await run("b", "c", "a")).toEqual(["x", "y", "b", "c", "own", "a"]);
});

test("a shared module that throws stops each client that imports it", async () => {
  const { run } = project({
    "bad.js": `throw new Error("bad"); export {};`,
    "a.client.js": `import "./bad.js"; log("a");`,
    "b.client.js": `import "./bad.js"; log("b");`,
  });
  expect(await run("a", "b")).toEqual(["bad", "bad"]);
});

test("only the used part of a package is sent, and what import() names is not sent at first", async () => {
  const { code, entry, text } = project({
    "a.client.js": `import { Anchor } from "lucide"; export default () => import("./lazy.js").then(() => Anchor);`,
    "lazy.js": `log("the lazy part");`,
  });
  const eager = await code("a");
  expect(eager.length).toBeLessThan(2000);
  expect(eager).not.toContain("the lazy part");
  const lazy = new URL(/import\("(.*?)"\)/.exec(eager)![1], `http://localhost${(await entry("a")).client}`);
  expect(await text(lazy.href)).toContain("the lazy part");
});

test("output is minified and its source map has no text, unless under dev", async () => {
  const files = { "a.client.ts": `const longName: number = Math.random(); export default () => log(longName);` };
  for (const dev of [false, true]) {
    const { code, entry, text } = project(files, { dev });
    expect((await code("a")).includes("longName")).toBe(dev);
    const map = JSON.parse(await text(`${(await entry("a")).client}.map`));
    expect(map.sources).toContain("../../a.client.ts");
    expect("sourcesContent" in map).toBe(dev);
  }
});

test("URLs are the same in any folder, order of definition and encoding, and in a process that rendered nothing", async () => {
  const a = `import "./shared.js";\nexport default () => log("é");\n`;
  const files = { "a.client.ts": a, "b.client.ts": `import "./shared.js";`, "shared.js": "log(1)" };
  const reversed = Object.fromEntries(Object.entries(files).reverse());
  const saved = Buffer.from(`\uFEFF${a.replaceAll("\n", "\r\n")}`, "utf16le");
  const fields = { a: { css: "p {}" } };
  const entry = await project(files, {}, fields).entry("a");
  expect(await project({ ...reversed, "a.client.ts": saved }, {}, fields).entry("a")).toEqual(entry);
  for (const url of [entry.client, entry.css![0]]) {
    expect((await project(files, {}, fields).get(url as string))!.status).toBe(200);
  }
});

test("a CSS module gives the same URLs in any encoding", async () => {
  const css = `.title {\n  content: "é";\n}\n`;
  const entryWith = (saved) =>
    project({ "a.client.js": `import names from "./a.module.css"; log(names);`, "a.module.css": saved }).entry("a");
  const clean = await entryWith(css);
  const windows = `\uFEFF${css.replaceAll("\n", "\r\n")}`;
  for (const saved of [windows, Buffer.from(windows, "utf16le")]) expect(await entryWith(saved)).toEqual(clean);
});

test("imported CSS is a library with one URL, and a file is a full URL", async () => {
  const { entry, text, run } = project(
    {
      "kit.css": "p { background: url(dot.png) }",
      "dot.png": "png",
      "own.module.css": ".title { color: red }",
      "a.client.js": `import "./kit.css"; import url from "./dot.png"; log(url);`,
      "b.client.js": `import "./kit.css"; import names from "./own.module.css"; log(names.title);`,
    },
    { bundler: { loader: { ".png": "file" } } },
    { a: { css: "a {}" } },
  );
  const [a, b] = [await entry("a"), await entry("b")];
  expect(a.css).toEqual([b.css![0], `/components/code/a.${a.version}.css`]);
  expect(await text(/url\("(.*)"\)/.exec(await text(a.css![0]))![1])).toBe("png");
  const [url, className] = await run("a", "b");
  expect(await text(/^file:.*(\/components\/.*png)$/.exec(url)![1])).toBe("png");
  expect(await text(b.css![1])).toContain(`.${className}{color:red}`);
});

test("a document preloads a client, and leaves it and its deferred libraries to the manifest", async () => {
  const { define, registry, track, entry } = project(
    { "a.client.js": `import "./s.js"`, "b.client.js": `import "./s.js"`, "s.js": "log(1)" },
    {},
    { a: { requires: ["base"], js: "1", media: { js: [{ src: "/late.js", async: true }, "/first.js"] } } },
  );
  define({ name: "base", media: { js: { src: "/alpine.js", defer: true } } });
  const Other = define({ name: "other", media: { js: { src: "/other.js", defer: true } } });
  const { js, client, imports, version } = await entry("a");
  const own = `/components/code/a.${version}.js`;
  expect(js).toEqual(["/first.js", { src: client, type: "module" }, { src: "/late.js", async: "" }, own]);

  const page = () => html`<html><head></head><body>${registry.get("a")()}${Other()}</body></html>`;
  const options = { registry, nonce: "n", runtime: false };
  const streamed = await new Response(streamDependencies(page, options)).text();
  for (const document of [(await track(page(), options)).html, streamed]) {
    const scripts = [...document.matchAll(/<script src="(.*?)"/g)].map(([, src]) => src);
    expect(scripts.sort()).toEqual([own, "/first.js", "/other.js"]);
    expect(document.match(/<link.*?>/g)).toEqual(
      [client, ...imports!].map((href) =>
        expect.stringMatching(
          `^<link rel="preload" as="script" crossorigin.* href="${href}" data-comp-asset.* nonce="n">`,
        ),
      ),
    );
  }
});

test("a fault fails only the clients that reach it, with its place and the fix", async () => {
  const { failure, run } = project({
    "good.client.ts": `export default () => log("good");`,
    "syntax.client.ts": `const é = 1;\nconst ü = é +;`,
    "missing.client.ts": `import "@acme/widgets/button";`,
    "typo.client.ts": `import { nope } from "./lib/sound.js"; nope();`,
    "lib/sound.ts": "export const yes = 1;",
    "node.client.ts": `import "./lib/orders.js";`,
    "lib/orders.ts": `import "./db.js";`,
    "lib/db.ts": `import "pg-that-is-not-there";\nimport "node:fs";`,
    "server.client.ts": `import { html } from "tagalong"; html();`,
    "jsx.client.tsx": `export default () => <p />;`,
    "tsconfig.json": `{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "tagalong" } }`,
    "latin.client.ts": `import "./latin.js";`,
    "latin.js": Buffer.from(`log("é")`, "latin1"),
    "object.client.ts": `\nexport default { start() {} };`,
  });
  expect(await failure("syntax")).toBe(
    `Component "syntax": in client, /syntax.client.ts:2:14: Unexpected ";".\n\n  const ü = é +;\n               ^\n`,
  );
  expect(await failure("missing")).toContain(
    `/missing.client.ts:1:8: "@acme/widgets/button" was not found. Run "npm install @acme/widgets"`,
  );
  expect(await failure("typo")).toMatch(/typo.client.ts:1:10: No matching export .* "nope"/);
  expect(await failure("node")).toMatch(
    /lib\/db.ts:2:8: "node:fs" is server code.*import type[^]*through node.client.ts > lib\/orders.ts > lib\/db.ts$/,
  );
  expect(await failure("server")).toContain(`/server.client.ts:1:22: "tagalong" is server code`);
  expect(await failure("jsx")).toMatch(/jsx.client.tsx:1:22: .*@jsxImportSource/);
  expect(await failure("latin")).toContain("/latin.js is not valid UTF-8 at line 1");
  expect(await run("good", "object")).toEqual([
    "good",
    expect.stringContaining(`Component "object": object.client.ts:2:1: the default export is no function`),
  ]);
});

test("a plugin's fault that names no module fails only the client that causes it", async () => {
  const setup = (build) => {
    const errors = [{ text: "Refused", location: { file: "/elsewhere.txt", line: 3, column: 0 } }];
    build.onLoad({ filter: /b\.client/ }, () => ({ errors }));
  };
  const { failure } = project(
    { "a.client.js": "1", "b.client.js": "2", "c.client.js": "3" },
    { bundler: { plugins: [{ name: "picky", setup }] } },
  );
  expect(await Promise.all(["a", "b", "c"].map(failure))).toEqual([
    "no error",
    expect.stringContaining("elsewhere.txt:3:1: Refused."),
    "no error",
  ]);
});

test.each([
  ["names its file", 1],
  ["names no module", 1],
  ["names no module", 2],
])("a fault that %s fails no client, if it is mended after %i failed runs of the bundler", async (kind, runs) => {
  const setup = (build) => {
    const errors = [{ text: "Refused" }];
    if (kind === "names no module") build.onStart(() => (runs > 0 ? { errors } : undefined));
    build.onEnd(() => void (--runs === 0 && writeFileSync(file("word.js"), `log("mended")`)));
  };
  const { run, file } = project(
    {
      "a.client.js": `import "./word.js";`,
      "word.js": kind === "names its file" ? "log(" : "",
      "b.client.js": "log(2)",
    },
    { dev: true, bundler: { plugins: [{ name: "save", setup }] } },
  );
  expect(await run("a", "b")).toEqual(["mended", 2]);
});

test("a fault that clients have only together fails them all", async () => {
  const setup = (build) =>
    build.onStart(() => (build.initialOptions.entryPoints.length > 1 ? { errors: [{ text: "Too many" }] } : undefined));
  const { failure } = project(
    { "a.client.js": "1", "b.client.js": "2" },
    { bundler: { plugins: [{ name: "picky", setup }] } },
  );
  expect(await Promise.all(["a", "b"].map(failure))).toEqual(Array(2).fill(expect.stringContaining("Too many.")));
});

test("the bundler's options reach esbuild, and those for JSX win over tsconfig but not over the file", async () => {
  const runtime = (name) => `export const jsx = () => "${name}";`;
  const { run } = project(
    {
      "tsconfig.json": `{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "tagalong" } }`,
      "node_modules/one/jsx-runtime.js": runtime("one"),
      "node_modules/two/jsx-runtime.js": runtime("two"),
      "shim.js": `export default "shim";`,
      "a.client.tsx": `import shim from "old"; log([<p />, shim, FLAG]); // the last line`,
      "b.client.tsx": `/** @jsxImportSource two */ log(<p />);`,
    },
    { bundler: { jsxImportSource: "one", alias: { old: "./shim.js" }, define: { FLAG: "7" } } },
  );
  expect(await run("a", "b")).toEqual([["one", "shim", 7], "two"]);
  expect(() => setUp({ bundler: { plugin: [] } as any })).toThrow('bundler: unknown option "plugin". Did you mean');
});

test("under dev, a request bundles only after an edit, and the first after a fix succeeds", async () => {
  let runs = 0;
  const plugins = [{ name: "count", setup: () => void runs++ }];
  const { code, failure, file } = project(
    { "a.client.js": `import "./word.js";`, "word.js": `log("one")`, "b.client.js": "log(2)" },
    { dev: true, bundler: { plugins } },
  );
  await Promise.all(["a", "b", "a"].map(code));
  const settled = runs;
  await code("a");
  expect(runs).toBe(settled);

  writeFileSync(file("word.js"), `log("two")`);
  expect(await code("a")).toContain("two");
  writeFileSync(file("word.js"), `import "./new.js";`);
  expect([await failure("a"), await failure("b")]).toEqual([expect.stringContaining("was not found"), "no error"]);
  writeFileSync(file("new.js"), `log("three")`);
  expect(await code("a")).toContain("three");
});

test("a client that is defined late gets its own bundle and a warning, and changes no earlier URL", async () => {
  const { define, entry, file, warnings, run } = project({ "a.client.js": `import "./s.js";`, "s.js": `log("s")` });
  const before = await entry("a");
  define({ name: "late", template: () => html`<p></p>`, client: file("a.client.js") });
  expect(await run("late")).toEqual(["s"]);
  expect(await entry("a")).toEqual(before);
  expect(warnings).toEqual([expect.stringMatching(/^Component "late": .*discover\(\).*tagalong build/)]);
});

test("client and instanceJs exclude each other, and a child's replaces its parent's", async () => {
  const { define, registry, entry, file } = project({ "a.client.js": "export default () => {}" });
  const client = file("a.client.js");
  expect(() => define({ name: "both", client, instanceJs: "1" })).toThrow("has both client and instanceJs");
  expect(() => define({ name: "text", client: "./a.client.js" })).toThrow("client must be a file URL");
  expect(() => define({ name: "gone", client: file("gone.js") })).toThrow(/in client, the file .*gone.js does not/);
  registry.get("a").extend({ name: "plain", instanceJs: "1" }).extend({ name: "again", client });
  expect((await entry("plain")).js).toEqual([expect.stringContaining("/code/plain.")]);
  expect((await entry("again")).js).toEqual([{ src: expect.stringContaining("/again.js"), type: "module" }]);
});

test("Sass goes through a plugin, in css and in a client, also if the plugin is set later, and partials are followed", async () => {
  const { define, registry, entry, text, file, failure, warnings } = project({
    "_color.scss": "$color: red;",
    "card.scss": `@use "color"; p { b { color: color.$color; background: url(img/dot.png?v=1#a), url(/x.png) } }`,
    "img/dot.png": "png",
    "a.client.js": `import "./card.scss";`,
  });
  define({ name: "card", template: () => html`<p></p>`, css: file("card.scss") });
  registry.configure({ dev: true, bundler: { plugins: [sassPlugin()] } });
  const css = async (name) => text((await entry(name)).css![0]);
  expect(await css("card")).toMatch(/p b \{\s+color: red;[^]*files\/\w+\/dot.png#a"\),\s+url\(\/x.png\)/);
  expect(await css("a")).toBe(await css("card"));

  writeFileSync(file("_color.scss"), "$color: ;");
  expect(await failure("card")).toMatch(/^Component "card": in css, [^]*_color.scss[: ]1:9/);
  writeFileSync(file("_color.scss"), "$color: blue;");
  expect(await css("card")).toContain("color: blue");
  expect(warnings).toEqual([]);
});

test.each([[[]], [[{ name: "unrelated", setup() {} }]]])(
  "without a plugin for it, Sass or Tailwind is served as it is, with a warning",
  async (plugins) => {
    const files = {
      "a.scss": "$a: 1;",
      "b.css": "p { @apply flex; }",
      "c.css": `/* @apply */ p { content: "@apply" }`,
    };
    const { define, entryOf, text, file, warnings } = project(files, { bundler: { plugins } });
    for (const path of Object.keys(files)) define({ name: path[0], css: file(path) });
    define({ name: "d", css: "p { @apply flex; }" });
    for (const [path, css] of Object.entries(files)) expect(await text((await entryOf(path[0])).css![0])).toBe(css);
    expect(warnings.sort()).toEqual(
      [/^Component "d": css has Tailwind's @apply/, /a.scss has Sass.*plugins/, /b.css has Tailwind's @apply/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
  },
);

test("a client that exports its function by name gets a warning", async () => {
  const { entry, warnings } = project({
    "named.client.js": "export function start({ $els }) {}",
    "sound.client.js": "export const size = 1; export default ({ $els }) => {}",
    "shared.client.js": "export const size = 1;",
  });
  await entry("named");
  expect(warnings).toEqual([expect.stringMatching(/^Component "named": .*named\.client\.js has no default export/)]);
});
