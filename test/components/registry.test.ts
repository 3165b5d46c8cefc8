import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { defineComponent, discover, html, registry } from "tagalong";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith, namesIn, setUp } from "../server/fixtures.js";

describe("a registry", () => {
  test("finds, lists and removes its components, and stops serving what is removed", async () => {
    const { registry, define, entryOf, get } = setUp();
    const [Card, Note] = ["card", "note"].map((name) => define({ name, css: "p {}" }));
    const { css } = await entryOf("card");
    delete registry.all().card;
    expect([registry.get("card"), registry.has("card"), registry.all()]).toEqual([
      Card,
      true,
      { card: Card, note: Note },
    ]);
    registry.unregister("card");
    expect([registry.has("card"), (await get(css![0] as string))!.status]).toEqual([false, 404]);
    registry.clear();
    expect(registry.all()).toEqual({});
  });

  test("takes a component from another, and renders it by its own settings", async () => {
    const Card = setUp().define({ name: "card", template: () => html`<p></p>`, cssData: () => ({ a: 1 }) });
    const { registry, track } = setUp({ styleAttribute: false });
    registry.register(Card);
    registry.register(Card);
    const result = await track(Card());
    expect([registry.get("card"), namesIn(result), result.html]).toEqual([
      Card,
      ["card"],
      expect.stringContaining("data-comp-style"),
    ]);
  });

  test("refuses another component under a taken name, but replaces it with dev on", () => {
    const { registry, define } = setUp();
    define({ name: "card" });
    expect(() => define({ name: "card" })).toThrow(/"card": the name is taken.*dev: true/);
    expect(() => registry.register(setUp().define({ name: "card" }))).toThrow("the name is taken");
    registry.configure({ dev: true });
    expect(define({ name: "card" })).toBe(registry.get("card"));
  });

  test("names an unknown component", () => {
    const { registry, define } = setUp();
    define({ name: "card" });
    expect(() => registry.get("crad")).toThrow(/"crad".*Did you mean "card"/);
    expect(() => registry.unregister("other")).toThrow('"other"');
    expect(() => registry.register({ name: "card" } as any)).toThrow("use define()");
  });

  test("exists by default, and shares nothing with those that are created", () => {
    onTestFinished(() => registry.clear());
    expect(defineComponent({ name: "card" })).toBe(registry.get("card"));
    expect(setUp().registry.has("card")).toBe(false);
  });
});

describe("discovery", () => {
  const logs = (name) => `(globalThis.imported ??= []).push("${name}");`;
  const fails = 'throw new Error("imported");';

  test("imports every module once, and skips what is not for the server", async () => {
    const skipped = [
      "a.client.js",
      "a.test.js",
      "a.spec.ts",
      "a.d.ts",
      ".a.js",
      ".hidden/a.js",
      "node_modules/a.js",
      "a.css",
    ];
    const file = folderWith({
      "a.mjs": logs("a"),
      "deep/er/b.ts": logs("b"),
      ...Object.fromEntries(skipped.map((name) => [name, fails])),
    });
    symlinkSync(file(), file("deep/loop"));
    const debug: string[] = [];
    registry.configure({ logger: { debug: (message) => debug.push(message) } });
    onTestFinished(() => registry.configure({ logger: undefined }));

    const found = await discover([file(), fileURLToPath(file("deep"))]);
    expect(debug).toEqual(found.map((path) => `Discovered ${path}`));
    await discover(file().href);
    expect(found.map((path) => relative(fileURLToPath(file()), path))).toEqual(["a.mjs", "deep/er/b.ts"]);
    expect([(globalThis as any).imported, registry.all()]).toEqual([["a", "b"], {}]);
  });

  test("looks in components, in the working directory, by default", () => {
    const file = folderWith({ "components/a.mjs": 'console.log("found")' });
    const script = `import { discover } from "${new URL("../../dist/index.js", import.meta.url).href}"; await discover();`;
    expect(
      execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: file(), encoding: "utf8" }),
    ).toBe("found\n");
  });

  test("names a missing directory, and a file that fails", async () => {
    const file = folderWith({ "browser/a.mjs": "document.title;" });
    mkdirSync(file("empty"));
    expect(await discover(file("empty"))).toEqual([]);
    await expect(discover(file("missing"))).rejects.toThrow(`${file("missing").pathname} does not exist`);
    await expect(discover(file("browser"))).rejects.toThrow(
      /browser\/a\.mjs failed: document is not defined.*\*\.client\.js/,
    );
  });
});
