import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { html } from "tagalong";
import { describe, expect, test } from "vitest";
import { awkwardTexts, jsValue, modes, seed } from "./awkward.js";
import { createShop, inlineData } from "./shop.js";

// What a browser makes of the same values, CSS above all, is in test/browser/variables.test.ts.
describe.each(modes)("%s", (_, options) => {
  test("JS variables come through unchanged", async () => {
    const shop = createShop(options);
    const unchanged = fc.asyncProperty(jsValue, async (amount) => {
      const { html: fragment, cached } = await shop.track(() => shop.Price({ amount }));
      // Through UTF-8, as on the wire.
      const received = inlineData(Buffer.from(fragment).toString());
      for (const url of cached) {
        const Components = { registerComponentData: (_name, _hash, make) => received.push(make()) };
        runInNewContext(await (await shop.fetch(url)).text(), { Components });
      }
      expect(JSON.stringify(received)).toBe(JSON.stringify([{ amount }]));
    });

    const examples = [...awkwardTexts, JSON.parse('{"__proto__":{"admin":true}}')].map((value): [unknown] => [value]);
    await fc.assert(unchanged, { seed, examples, numRuns: 500 });
  });

  test.each([
    ...[
      "red;color:blue",
      "red}p{color:blue",
      '"open',
      "url(a",
      "url(a b",
      "calc(1",
      "/* open",
      "a\\",
      "red!important",
      '"a\n"',
    ].map((value) => ["tint", value]),
    ...["a:b", "a;b", "a b", "a}", "a\\", 'a"', "a/*"].map((key) => [key, "red"]),
  ])("the CSS variable %j: %j is refused, naming the component and the key", async (key, value) => {
    const shop = createShop(options);
    const Swatch = shop.registry.define({
      name: "swatch",
      template: () => html`<p></p>`,
      cssData: () => ({ [key]: value }),
    });

    const { message } = await shop.track(() => Swatch()).catch((error) => error);
    expect(message).toContain('"swatch"');
    expect(message).toContain(key === "tint" ? "cssData.tint" : JSON.stringify(key));
  });
});
