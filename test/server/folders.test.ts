import { symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, setUp } from "./fixtures.js";

const baseOf = (url) => /^.*?files\/\w+\//.exec(url)![0];

test("a folder's files are served beside the entries within it, but for dotfiles and links that lead outside", async () => {
  const file = folderWith({
    "lib/js/lib.mjs": "lib",
    "lib/lib.css": "a { background: url(img/a.png) }",
    "lib/img/a.png": "a",
    "lib/lang/español #1.json": "{}",
    "lib/.env": "secret",
    "lib/.git/config": "secret",
    "outside.txt": "secret",
  });
  symlinkSync(file("outside.txt"), file("lib/out.txt"));
  symlinkSync(file("lib/.env"), file("lib/env.txt"));
  symlinkSync(file("nowhere"), file("lib/broken.txt"));
  symlinkSync(file("lib"), file("lib/img/loop"));
  symlinkSync(file("lib/img/a.png"), file("lib/b.png"));
  symlinkSync(file("lib"), file("linked"));
  const { define, entryOf, get, text } = setUp();
  define({ name: "map", media: { folder: file("linked"), js: file("lib/js/lib.mjs"), css: file("linked/lib.css") } });

  const { js, css } = await entryOf("map");
  const base = baseOf(js![0]);
  expect([js, css]).toEqual([[`${base}js/lib.mjs`], [`${base}lib.css`]]);
  expect((await get(`${base}js/lib.mjs`))!.headers.get("content-type")).toContain("text/javascript");
  const served = ["img/a.png", "b.png", "lang/espa%C3%B1ol%20%231.json"];
  expect(await Promise.all(served.map((path) => text(base + path)))).toEqual(["a", "a", "{}"]);
  for (const path of [".env", ".git/config", "out.txt", "env.txt", "broken.txt", "img/loop/lib.css", "img", "%"]) {
    expect((await get(base + path))!.status, path).toBe(404);
  }
});

test("a stylesheet that refers to a file outside its folder still finds it", async () => {
  const file = folderWith({ "css/a.css": "a { src: url(../a.woff2) }", "a.woff2": "font" });
  const { define, entryOf, text } = setUp();
  define({ name: "icons", media: { folder: file("css"), css: file("css/a.css") } });
  const [, url] = /url\("(.*)"\)/.exec(await text((await entryOf("icons")).css![0]))!;
  expect(await text(url)).toBe("font");
});

test("folders accumulate through extend, reach a shared store, and get a new URL when any file changes", async () => {
  const file = folderWith({ "a/a.js": "a", "a/deep/data.txt": "1", "b/b.js": "b" });
  const values = new Map();
  const store = {
    get: (keys) => Promise.resolve(keys.map((key) => values.get(key))),
    set: (entries) => Promise.resolve(entries.forEach((value, key) => values.set(key, value))),
  };
  const { define, entryOf } = setUp({ dev: true, store, secret: "s" });
  define({ name: "base", media: { folder: file("a") } }).extend({
    name: "child",
    media: { folder: [file("b").href], js: [file("a/a.js"), file("b/b.js")] },
  });
  const before = await entryOf("child");
  expect(await setUp({ store, secret: "s" }).text(`${baseOf(before.js![0])}deep/data.txt`)).toBe("1");

  writeFileSync(file("a/deep/data.txt"), "22");
  const after = await entryOf("child");
  expect(after.js!.map((url, index) => url === before.js![index])).toEqual([false, true]);
});

test("a folder that is missing, a file, a path or too large is refused", () => {
  const file = folderWith({ "big/a.bin": "" });
  truncateSync(file("big/a.bin"), 65 * 2 ** 20);
  const withFolder = (folder) => () => setUp().define({ name: "map", media: { folder } });
  expect(withFolder(file("none"))).toThrow(/^Component "map": in media.folder, the folder .*none does not exist/);
  expect(withFolder(file("big/a.bin"))).toThrow("is a file. Give its folder");
  expect(withFolder("./vendor")).toThrow(`media.folder holds "./vendor". Give a folder's file URL`);
  expect(withFolder(file("big"))).toThrow("over the limit of 10000 files or 64 MB");
});

test("what a stylesheet imports is CSS whatever its ending, and may be a package's", async () => {
  const file = folderWith({
    "ui/a.css": `@import "./x.pcss"; @import url(y); @IMPORT /**/ url( "z.txt" ) print; @import "kit/kit.css";
      @import "kit/theme"; @import "near/n.css"; a { background: url(z.txt) }`,
    "ui/x.pcss": "x { background: url(y) }",
    "ui/y": "y {}",
    "ui/z.txt": "z {}",
    "ui/near/n.css": "beside {}",
    "node_modules/near/n.css": "package {}",
    "node_modules/kit/package.json": `{ "exports": { "./theme": "./dist/theme.css" } }`,
    "node_modules/kit/kit.css": "kit {}",
    "node_modules/kit/dist/theme.css": "theme {}",
  });
  const { define, entryOf, get, text } = setUp();
  define({ name: "card", css: file("ui/a.css") });
  const urls = (await text((await entryOf("card")).css![0])).match(/\/components[^"]+/g)!;
  const types = await Promise.all(
    urls.map(async (url) => (await get(url))!.headers.get("content-type")!.split(";")[0]),
  );
  expect(types).toEqual([...Array(6).fill("text/css"), "text/plain"]);
  expect(await Promise.all(urls.slice(0, 6).map(text))).toEqual([
    expect.stringContaining('url("/components/files/'),
    ...["y {}", "z {}", "kit {}", "theme {}", "beside {}"],
  ]);
});
