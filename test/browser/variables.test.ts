import fc from "fast-check";
import { html, raw } from "tagalong";
import { describe, expect, test } from "vitest";
import { awkwardTexts, cssName, cssValue, jsValue, modes, ordinaryCss, seed } from "../store/awkward.js";
import { startSite, type Site } from "../support/index.js";

const PAGE = `<!doctype html><script src="/components/runtime.js"></script><body>`;

const add = async (path: string) => document.body.insertAdjacentHTML("beforeend", await (await fetch(path)).text());

function defineTally(site: Site) {
  return site.registry.define({
    name: "tally",
    variables: "cached",
    template: () => html`<p data-expect="z-index: 7">tally</p>`,
    css: "p { z-index: var(--level) }",
    cssData: () => ({ level: 7 }),
    jsData: () => ({ seen: [] as number[] }),
    instanceJs: ({ $data }) => record($data.seen.push(1)),
  });
}

test("a cached value is fetched once for a document and its fragments, and each instance has its own copy", async () => {
  const site = await startSite();
  const Tally = defineTally(site);
  site.html(
    "/",
    () =>
      html`<!doctype html>
        <body>
          ${[Tally(), Tally()]}
        </body>`,
  );
  site.html("/more", () => [Tally(), Tally()]);

  const page = await site.open();
  await page.evaluate(add, "/more");
  await page.evaluate(add, "/more");
  await page.settled();

  expect(await page.records()).toEqual([1, 1, 1, 1, 1, 1]);
  expect(site.requested(/cache\/.*\.js/)).toHaveLength(1);
  expect(site.requested(/cache\/.*\.css/)).toHaveLength(1);
  expect(await page.problems()).toEqual([]);
});

test.each(["js", "css"])("a swap waits for its cached %s variables", async (type) => {
  const site = await startSite();
  const Tally = defineTally(site);
  site.file("/", PAGE.replace("<script", '<script data-timeout="60000"'));
  site.html("/tally", () => Tally());
  const held = new RegExp(`cache/.*\\.${type}$`);
  const release = site.hold(held);

  const page = await site.open();
  await page.evaluate(`void (${String(add)})("/tally")`);
  await expect.poll(() => site.requested(held)).toHaveLength(1);
  await page.frames(10);
  expect(await page.count("p")).toBe(0);

  release();
  await expect.poll(() => page.records()).toEqual([1]);
  expect(await page.problems()).toEqual([]);
});

test("a bare root finds its cached variables from its attributes", async () => {
  const site = await startSite();
  site.file("/", PAGE.replace("<script", '<script data-timeout="60000"'));
  site.file("/bare", String(defineTally(site)()));

  const page = await site.open();
  await page.evaluate(add, "/bare");
  await page.settled();

  expect(await page.records()).toEqual([1]);
  expect(await page.style("p", "z-index")).toBe("7");
  expect(await page.problems()).toEqual([]);
});

test("a document has its cached CSS variables without JavaScript", async () => {
  const site = await startSite();
  const Tally = defineTally(site);
  site.html(
    "/",
    () =>
      html`<!doctype html>
        <body>
          ${Tally()}
        </body>`,
  );

  expect(await (await site.open("/", { javaScript: false })).style("p", "z-index")).toBe("7");
});

describe.each(modes)("%s", (_, options) => {
  async function show(site: Site, render: () => unknown) {
    site.html("/", () => [raw(PAGE), render()]);
    const page = await site.open();
    await page.settled();
    return page;
  }

  test("JS variables reach the instance unchanged", async () => {
    const site = await startSite(options);
    const Echo = site.registry.define({
      name: "echo",
      jsData: ({ value }: { value: unknown }) => ({ value }),
      instanceJs: "record(JSON.stringify($data.value))",
    });
    const values = [
      awkwardTexts,
      JSON.parse('{"__proto__":{"admin":true}}'),
      ...fc.sample(fc.array(jsValue, { minLength: 20, maxLength: 20 }), { seed, numRuns: 20 }),
    ];

    const page = await show(site, () => values.map((value) => Echo({ value })));
    expect((await page.records()).sort()).toEqual(values.map((value) => JSON.stringify(value)).sort());
    expect(await page.problems()).toEqual([]);
  });

  test("ordinary CSS values work, beside the root's own style", async () => {
    const site = await startSite(options);
    const Box = site.registry.define({
      name: "box",
      template: () => html`<p style="z-index: 5">box</p>`,
      cssData: () => ({ ...(ordinaryCss as object), font: '"Open Sans", serif', pad: "calc(2 * 3px)", alpha: 0.5 }),
      css: "p { font-family: var(--font); padding-top: var(--pad); opacity: var(--alpha) }",
    });

    const page = await show(site, () => Box());
    const styles = (names: unknown[]) => Promise.all(names.map((name) => page.style("p", String(name))));
    // WebKit adds escapes when it gives an unquoted URL back.
    const values = await styles(ordinaryCss.map((_, index) => `--${index}`));
    expect(values.map((value) => value.replaceAll("\\", ""))).toEqual(ordinaryCss.map(String));
    const applied = await styles(["font-family", "padding-top", "opacity", "z-index"]);
    expect(applied).toEqual(['"Open Sans", serif', "6px", "0.5", "5"]);
  });

  test("a CSS name or value is refused, or means what it would on its own and leaves its neighbours alone", async () => {
    const site = await startSite(options);
    type Entries = [string, string][];
    const Inner = site.registry.define({
      name: "inner",
      template: () => html`<p style="z-index: 5"></p>`,
      cssData: ({ entries }: { entries: Entries }) => Object.fromEntries(entries),
    });
    // Its variable is joined to a style that is already text.
    const Outer = site.registry.define({
      name: "outer",
      variables: "inline",
      template: (props: { entries: Entries }) => raw(String(Inner(props))),
      cssData: () => ({ last: "kept" }),
    });
    const isAccepted = (entry: [string, string]) => {
      try {
        return !!String(Inner({ entries: [entry] }));
      } catch (error) {
        expect(String(error)).toMatch(/"inner".*cssData/s);
        return false;
      }
    };
    const accepted = [
      ...fc.sample(cssValue, { seed, numRuns: 3000 }).map((value, index): [string, string] => [`v${index}`, value]),
      ...fc.sample(cssName, { seed, numRuns: 300 }).map((name, index): [string, string] => [`n${index}${name}`, "1"]),
    ]
      // Set from a script, as the reference is, Chromium garbles a last space that is escaped, and half an emoji in a name.
      .filter(([name, value]) => name.isWellFormed() && !/\\\s+$/.test(value))
      .filter(isAccepted);
    expect(accepted.length).toBeGreaterThan(1000);
    // A value that spills takes the next with it. These come last in a style, where joining could go wrong.
    const groups: Entries[] = ["a\\;", "a\\\\", "", '";"', "/*;*/"].map((value) => [["v", value]]);
    while (accepted.length > 0)
      groups.push(accepted.splice(0, 50).flatMap((entry, i): Entries => [entry, [`after${i}`, "kept"]]));

    const page = await show(site, () => groups.map((entries) => Outer({ entries })));
    const faults = await page.evaluate((all) => {
      const reference = document.body.appendChild(document.createElement("div"));
      // CSS reads these characters as others, and a browser may give back either.
      const even = (text: string) =>
        text
          .toWellFormed()
          .replaceAll("\0", "\ufffd")
          .replace(/\r\n?|\f/g, "\n");
      const read = (element: Element, name: string) => even(getComputedStyle(element).getPropertyValue(even(name)));
      return [...document.querySelectorAll("p")].flatMap((root, index) =>
        [...all[index], ["last", "kept"], ["leak", ""], ["own", ""]]
          .filter(([name, value]) => {
            if (name === "own") return read(root, "z-index") !== "5";
            reference.style.cssText = `--${name}:${value};`;
            return read(root, `--${name}`) !== read(reference, `--${name}`);
          })
          .map(([name, value]) => JSON.stringify([index, name, value, read(root, `--${name}`)])),
      );
    }, groups);
    expect(faults).toEqual([]);
    expect(await page.count("p")).toBe(groups.length);
  });
});
