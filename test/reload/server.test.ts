import { execFile } from "node:child_process";
import { once } from "node:events";
import { Agent } from "node:http";
import { promisify } from "node:util";
import { sassPlugin } from "esbuild-sass-plugin";
import { createRegistry, html, streamDependencies, trackDependencies } from "tagalong";
import { describe, expect, onTestFinished, test } from "vitest";
import { frameworks, listen, loggedRegistry } from "../adapters/frameworks.js";
import { projectWith } from "./project.js";

const ON = { dev: true, reload: true };
const momentOf = (page) => /data-since="(.*?)"/.exec(page)![1];

describe.each(Object.keys(frameworks))("%s", (name) => {
  const routes = { "/": () => ({ body: "<!doctype html>" }) };
  const start = (options) => frameworks[name]({ routes, options: { registry: createRegistry(options) } });

  test("without the option, documents have no script and the routes are the app's", async () => {
    const site = await listen(await start({ dev: true }));
    expect((await site.get("/")).text).not.toContain("reload");
    for (const path of ["/components/reload.js", "/components/reload.json"]) {
      const { status, headers } = await site.get(path);
      expect([status, headers["cache-control"]]).toEqual([404, undefined]);
    }
  });

  test("an error's text becomes a page only under the option, and only for a navigation by GET", async () => {
    const routes = { "/": () => ({ status: 500, headers: { "content-type": "text/plain" }, body: "<b>é" }) };
    const [on, off] = await Promise.all(
      [ON, { dev: true }].map(async (options) =>
        listen(await frameworks[name]({ routes, options: { registry: createRegistry(options) } })),
      ),
    );
    const headers = { accept: "text/html" };
    expect(await on.get("/", { headers })).toMatchObject({
      status: 500,
      text: expect.stringMatching(/^(?=.*reload\.js).*<pre>&lt;b&gt;é<\/pre>/),
    });
    const others = await Promise.all([
      on.get("/"),
      on.get("/", { headers, method: "POST" }),
      off.get("/", { headers }),
    ]);
    expect(others.map(({ text }) => text)).toEqual(["<b>é", "<b>é", "<b>é"]);
  });

  test("a waiting page does not hold up server.close()", { timeout: 4000 }, async () => {
    const server = await start(ON);
    const site = await listen(server);
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => agent.destroy());
    const since = momentOf((await site.get("/")).text);
    const answer = site.get(`/components/reload.json?since=${since}&wait=long`, { agent });
    await once(server, "request");
    await promisify(server.close.bind(server))();
    expect(JSON.parse((await answer).text)).toMatchObject({ now: since, mustReload: false });
  });
});

test("reload needs dev", () => {
  expect(() => createRegistry({ reload: true })).toThrow("reload needs dev");
});

test("a document gets the script once, whole, streamed or tracked twice, and a fragment never", async () => {
  const registry = createRegistry(ON);
  const page = () => html`<!doctype html><h1></h1>`;
  const whole = (await trackDependencies(page, { registry, nonce: "n1" })).html;
  const streamed = await new Response(streamDependencies(page, { registry, runtime: false })).text();
  const twice = (await trackDependencies(() => streamed, { registry })).html;
  for (const text of [whole, streamed, twice]) expect(text.match(/reload\.js/g)).toHaveLength(1);
  expect(whole).toMatch(/reload\.js[^>]* nonce="n1"/);
  expect((await trackDependencies(() => html`<p></p>`, { registry })).html).toBe("<p></p>");
});

test("it keeps no process alive, even with a request waiting", async () => {
  const script = `
    import { createRegistry, trackDependencies } from "tagalong";
    const registry = createRegistry({ dev: true, reload: true });
    const { html } = await trackDependencies(() => "<!doctype html>", { registry });
    const since = /data-since="(.*?)"/.exec(html)[1];
    registry.handleAssets(new Request("http://shop.test/components/reload.json?wait=long&since=" + since))
      .then(() => console.log("answered"));
    process.on("exit", () => console.log("exit"));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script]);
  expect(stdout).toBe("exit\n");
});

async function follow(files, definitions: (url) => object[], options = {}) {
  const project = projectWith(files);
  const { registry } = loggedRegistry({ ...ON, ...options });
  const [first] = definitions(project.url).map((definition: any) =>
    registry.define({ template: () => html`<p></p>`, ...definition }),
  );
  const since = momentOf((await trackDependencies(() => html`<!doctype html>${first()}`, { registry })).html);
  const ask = async () =>
    (await registry.handleAssets(new Request(`http://shop.test/components/reload.json?since=${since}`)))!.json();
  return { project, ask };
}

test.each([
  ["a.js", "2", { mustReload: true, stylesheets: [] }],
  ["library.js", "2", { mustReload: true, stylesheets: [] }],
  ["a.js", "1", { mustReload: false, stylesheets: [] }],
  ["images/a.svg", "<svg />", { mustReload: false, stylesheets: [{ to: expect.stringContaining("/code/a.") }] }],
  ["theme.css", "b { top: 0 }", { mustReload: false, stylesheets: [{ to: expect.stringContaining("/code/theme.") }] }],
  ["unused.css", `@import "./gone.css";`, { mustReload: false, stylesheets: [] }],
])("saving %s as %j before the page first asks gives %j", async (file, text, expected) => {
  const files = {
    "a.css": "p { background: url(images/a.svg) }",
    "images/a.svg": "",
    "a.js": "1",
    "library.js": "1",
    "theme.css": "b {}",
    "unused.css": "",
  };
  const { project, ask } = await follow(files, (url) => [
    { name: "a", css: url("a.css"), js: url("a.js"), media: { js: url("library.js") }, requires: ["theme"] },
    { name: "theme", css: url("theme.css") },
    { name: "unused", css: url("unused.css") },
  ]);
  project.save(file, text);
  expect(await ask()).toMatchObject({ ...expected, errors: [] });
});

test("a folder that is deleted and comes back is followed again", async () => {
  const { project, ask } = await follow({ "a/a.css": "p {}" }, (url) => [{ name: "a", css: url("a/a.css") }]);
  project.remove("a");
  expect((await ask()).errors).toEqual([expect.stringContaining("a.css does not exist")]);
  project.save("a/a.css", "p { top: 0 }");
  expect(await ask()).toMatchObject({ errors: [], mustReload: false, stylesheets: [{ wasEmpty: false }] });
});

test("a Sass partial is followed, through an error too", async () => {
  const files = { "a.scss": `@use "./sizes"; p { top: sizes.$top }`, "_sizes.scss": "$top: 1px;" };
  const bundler = { plugins: [sassPlugin()] };
  const { project, ask } = await follow(files, (url) => [{ name: "a", css: url("a.scss") }], { bundler });
  project.save("_sizes.scss", "$top: ;");
  expect((await ask()).errors).toEqual([expect.stringContaining("_sizes.scss")]);
  project.save("_sizes.scss", "$top: 2px;");
  expect(await ask()).toMatchObject({ errors: [], mustReload: false, stylesheets: [{ wasEmpty: false }] });
});

test("a client's error is mended by the file that it lacked", async () => {
  const { project, ask } = await follow({ "a.client.ts": "" }, (url) => [{ name: "a", client: url("a.client.ts") }]);
  project.save("a.client.ts", `import "./new.js";`);
  expect((await ask()).errors).toEqual([expect.stringContaining("a.client.ts:1:8")]);
  project.save("new.ts", "console.log(1)");
  expect(await ask()).toMatchObject({ errors: [], mustReload: true });
});

test.each([1, 2])("a half-saved file shows no error, if the save ends with run %i of the bundler", async (runs) => {
  let afterRun = () => {};
  const bundler = { plugins: [{ name: "save", setup: (build) => build.onEnd(() => void afterRun()) }] };
  const files = { "a.client.ts": "" };
  const { project, ask } = await follow(files, (url) => [{ name: "a", client: url("a.client.ts") }], { bundler });
  project.save("a.client.ts", "console.log(");
  afterRun = () => --runs === 0 && project.save("a.client.ts", "console.log(1)");
  expect(await ask()).toMatchObject({ errors: [], mustReload: true });
});

test("an error shows although a plugin writes a source file at every run", async () => {
  let afterRun = () => {};
  const bundler = { plugins: [{ name: "generate", setup: (build) => build.onEnd(() => void afterRun()) }] };
  const files = { "a.client.ts": "" };
  const { project, ask } = await follow(files, (url) => [{ name: "a", client: url("a.client.ts") }], { bundler });
  afterRun = () => project.saveAtomically("a.client.ts", "console.log(");
  afterRun();
  expect((await ask()).errors).toEqual([expect.stringContaining("Unexpected end of file")]);
});
