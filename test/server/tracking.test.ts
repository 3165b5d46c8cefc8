import { html, raw, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import { decodeHeader, inlineManifests, later, namesIn, setUp } from "./fixtures.js";

function site(options = {}) {
  const tools = setUp(options);
  const simple = (name, more = {}) =>
    tools.define({ name, template: () => html`<p>${name}</p>`, css: `.${name} {}`, js: `"${name}"`, ...more });
  return { ...tools, simple };
}

describe("what counts as used", () => {
  test("is what the finished HTML holds: cached HTML does, and discarded HTML does not", async () => {
    const { simple, registry } = site();
    const [Cached, Discarded, Shown] = ["cached", "discarded", "shown", "unused"].map((name) => simple(name));
    const cached = String(Cached());
    const result = await trackDependencies(() => (String(Discarded()), html`${raw(cached)}${Shown()}`), { registry });
    expect(namesIn(result)).toEqual(["cached", "shown"]);
  });

  test("is read from a string too, however its attributes are spelled, and not from text or comments", async () => {
    const { simple, track } = site();
    ["a", "b", "c", "no"].forEach((name) => simple(name));
    const text = `<P DATA-COMP=a></P><p data-comp='+b:c1:x:future c'>data-comp="no"<!-- <p data-comp="no"> --><script>'<p data-comp="no">'</script>`;
    expect(namesIn(await track(later(text)))).toEqual(["a", "b", "c"]);
    expect(namesIn(await track(html`<p data-comp="a"></p>`))).toEqual(["a"]);
  });

  test("is right for a string that was rendered last, earlier, or changed since", async () => {
    const { simple, track } = site();
    const [earlier, last] = [String(simple("a")()), String(simple("b")())];
    const results = await Promise.all([last, earlier, earlier + last].map((text) => track(text)));
    expect(results.map(namesIn)).toEqual([["b"], ["a"], ["a", "b"]]);
  });

  test("includes what it requires, ahead of it", async () => {
    const { simple, track } = site();
    const Chart = simple("chart", { requires: ["theme"] });
    simple("theme", { requires: [simple("zero")] });
    const { dependencies } = await track(Chart());
    expect(dependencies.map(({ name, depth, requires }) => [name, depth, requires])).toEqual([
      ["zero", 0, undefined],
      ["theme", 1, ["zero"]],
      ["chart", 2, ["theme"]],
    ]);
  });

  test("is everything with include: all", async () => {
    const { simple, track } = site();
    ["b", "a"].forEach((name) => simple(name));
    expect(namesIn(await track("", { include: "all" }))).toEqual(["a", "b"]);
  });

  test("leaves out an unknown name, with one warning", async () => {
    const { track, warnings } = site();
    for (let round = 0; round < 2; round++) expect((await track('<p data-comp="gone">')).dependencies).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('"gone" that is not in the registry')]);
  });

  test("may not be a component of another registry", async () => {
    await expect(site().track(site().simple("foreign")())).rejects.toThrow(
      /"foreign".*another registry.*\{ registry \}/,
    );
  });
});

describe("a fragment", () => {
  test("gets the manifest in a header and last in its HTML", async () => {
    const { simple, track } = site();
    const { html, headers, dependencies } = await track(simple("card")());
    const { version } = dependencies[0];
    expect(dependencies).toEqual([
      {
        name: "card",
        version,
        depth: 0,
        batch: 100,
        css: [`/components/code/card.${version}.css`],
        js: [`/components/code/card.${version}.js`],
      },
    ]);
    expect(decodeHeader(headers["Component-Dependencies"])).toEqual([dependencies]);
    expect(html.split("</p>")[1]).toBe(
      `<script type="application/json" data-comp-manifest>${JSON.stringify(dependencies)}</script>`,
    );
  });

  test("uses one transport if told to", async () => {
    const { simple, track } = site();
    const Card = simple("card");
    const [byHeader, inline] = [
      await track(Card(), { transport: "header" }),
      await track(Card(), { transport: "inline" }),
    ];
    expect([Object.keys(byHeader.headers).length, inlineManifests(byHeader.html).length]).toEqual([1, 0]);
    expect([Object.keys(inline.headers).length, inlineManifests(inline.html).length]).toEqual([0, 1]);
  });

  test("that needs nothing is left alone", async () => {
    expect(await site().track("<p>a</p>")).toEqual({ html: "<p>a</p>", headers: {}, dependencies: [] });
  });

  test("keeps a hostile URL as data", async () => {
    const { simple, track } = site();
    const url = "/a</script><!--é\u2028,.js";
    const { html, headers } = await track(simple("card", { media: { js: url } })());
    expect(inlineManifests(html)[0][0].js[0]).toBe(url);
    expect(html).toMatch(/^[ -~]*$/);
    expect(decodeHeader(headers["Component-Dependencies"])[0][0].js[0]).toBe(url);
  });
});

describe("the header", () => {
  const many = (count) => {
    const { simple, track } = site();
    const content = Array.from({ length: count }, (_, index) => simple(`component-${index}`)());
    return (options) => track(content, { transport: "header", ...options });
  };

  test("stays within its budget, and what overflows goes inline", async () => {
    const { html, headers, dependencies } = await many(300)({});
    const [sent] = decodeHeader(headers["Component-Dependencies"]);
    expect(headers["Component-Dependencies"].length).toBeLessThanOrEqual(2048);
    expect(sent.length).toBeGreaterThanOrEqual(70);
    expect([...sent, ...inlineManifests(html)[0]]).toEqual(dependencies);
  });

  test("is split into values of 4 KB under a larger budget", async () => {
    const { html, headers, dependencies } = await many(400)({ headerBudget: 20_000 });
    const values = headers["Component-Dependencies"].split(", ");
    expect(values.length).toBeGreaterThan(1);
    expect(Math.max(...values.map((value) => value.length))).toBeLessThanOrEqual(4096);
    expect(decodeHeader(values.join()).flat()).toEqual(dependencies);
    expect(inlineManifests(html)).toEqual([]);
  });

  test("is left out if nothing fits", async () => {
    const { html, headers, dependencies } = await many(2)({ headerBudget: 10 });
    expect([headers, inlineManifests(html)]).toEqual([{}, [dependencies]]);
  });
});

describe("tracking twice", () => {
  test.each([
    ["fragment", (content) => content, {}],
    ["document", (content) => html`<!doctype html><head></head><body>${content}</body>`, {}],
    [
      "document with placeholders",
      (content) => html`<!--components:css-->${content}<!--components:js-->`,
      { nonce: "n" },
    ],
    ["document with inline code", (content) => html`<body>${content}</body>`, { inline: true }],
  ])("adds nothing to a %s", async (_what, wrap, options) => {
    const { simple, track } = site();
    const first = await track(
      wrap(simple("card", { media: { js: "/lib.js" }, variables: "cached", jsData: () => 1 })()),
      options,
    );
    expect(await track(first.html, options)).toEqual(first);
  });

  test("gives a page of cached fragments one manifest, and keeps one that somebody else wrote", async () => {
    const { simple, track } = site();
    const fragment = (await track(simple("card")())).html;
    const foreign = '<script type="application/json" data-comp-manifest>[{"js":["/theirs.js"]}]</script>';
    const page = await track(html`<body>${raw(fragment)}${raw(fragment)}${raw(foreign)}</body>`);
    expect(inlineManifests(page.html)).toEqual([[{ js: ["/theirs.js"] }], page.dependencies]);
  });

  test("gives a cached document the new response's nonce", async () => {
    const { simple, track } = site();
    const cached = (await track(html`<body>${simple("card")()}</body>`, { nonce: "old" })).html;
    expect((await track(cached, { nonce: "new" })).html).toBe(cached.replaceAll('"old"', '"new"'));
  });
});

test("changing the dependencies that one response was given harms no other", async () => {
  const { simple, track } = site();
  const Card = simple("card");
  (await track(Card())).dependencies[0].js!.push("/added.js");
  expect((await track(Card())).dependencies[0].js).toHaveLength(1);
});

test("wrong arguments name the fix", async () => {
  await expect(trackDependencies(html`` as any)).rejects.toThrow("() => Card(props)");
  await expect(trackDependencies(() => "", { transprot: "inline" } as any)).rejects.toThrow(
    'unknown option "transprot". Did you mean "transport"?',
  );
  await expect(trackDependencies(() => "", { type: "page" } as any)).rejects.toThrow(
    'type must be "auto" or "document" or "fragment"',
  );
  await expect(trackDependencies(() => "", { type: () => true } as any)).rejects.toThrow("returned true");
  await expect(trackDependencies(() => "", { registry: {} } as any)).rejects.toThrow("createRegistry()");
});
