import fc from "fast-check";
import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { parseTokens } from "../../packages/protocol/token.js";
import { hostileText, seeded } from "../html/arbitraries.js";
import { callTag, everyNode, fragmentTree } from "../html/tree.js";
import { decodeHeader, setUp } from "./fixtures.js";

const soupOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((list) => list.join(""));

const tagSoup = soupOf(
  ..."< > </ /> <p <p> </p> <a <br <b> <!-- --> <! <? <title> </title> <script> </script> <svg> <![CDATA[ ]]> = \" ' a style data-comp & &amp".split(
    " ",
  ),
  " ",
  " ",
  "\n",
);

test("tokens: any text gives only tokens that are safe in a URL, and well-formed ones survive among it", () => {
  fc.assert(
    fc.property(soupOf("+", ":", " ", "\n", "a", "B", "1", "-", ".", "/", "é", "x".repeat(40)), (noise) => {
      const tokens = parseTokens(`${noise} +card:c1:abc:later`);
      expect(tokens.pop()).toEqual({ joins: "+", name: "card", id: "c1", hash: "abc" });
      for (const { name, id, hash } of tokens) expect(`${name} ${id} ${hash}`).toMatch(/^[\w-]+ \w* \w*$/);
    }),
    seeded(1000),
  );
});

test("templates: around any broken markup, a value is refused or stays inert", () => {
  fc.assert(
    fc.property(tagSoup, tagSoup, (before, after) => {
      let output;
      try {
        output = String(callTag(html, [before, after], `"'></title></script>--><evil onevil=1 `));
      } catch (error) {
        return void expect((error as Error).message).toMatch(/cannot stand/);
      }
      for (const { name, attributes = {} } of everyNode(fragmentTree(output))) {
        expect([name, ...Object.keys(attributes)].join(" ")).not.toContain("evil");
      }
    }),
    seeded(5000),
  );
});

test("marking and tracking: any broken markup loses none of its characters", async () => {
  const { define, track } = setUp();
  const Box = define({ name: "box", css: "p {}", template: ({ soup }: { soup: string }) => raw(soup) });
  const keeps = (output: string, input: string) => {
    let position = 0;
    return [...input].every((character) => (position = output.indexOf(character, position) + 1) > 0);
  };
  await fc.assert(
    fc.asyncProperty(tagSoup, fc.constantFrom("document", "fragment"), async (soup, type) => {
      expect(keeps((await track(soup, { type })).html, soup)).toBe(true);
      // A clash is resolved by writing the tag anew.
      if (!soup.includes("data-comp")) expect(keeps(String(Box({ soup })), soup)).toBe(true);
    }),
    seeded(2000),
  );
});

test("media tags: any text is refused by name, or gives the attributes that a browser would read", async () => {
  const attributes = soupOf(" ", " ", "\n", "=", '"', "'", "a", "B", "defer", "&amp;", "/", " type=module", ' x="y z"');
  await fc.assert(
    fc.asyncProperty(attributes, async (text) => {
      const tag = `<script src="/a.js" ${text}></script>`;
      const { define, entryOf } = setUp();
      try {
        define({ name: "card", media: { js: tag } });
      } catch (error) {
        return void expect((error as Error).message).toMatch(/^Component "card": .*(media\.js|attribute name)/);
      }
      const [asset] = (await entryOf("card")).js!;
      expect(typeof asset === "string" ? { src: asset } : asset).toEqual(fragmentTree(tag)[0].attributes);
    }),
    seeded(1000),
  );
});

test("headers: any manifest under any budget arrives whole, in header-safe text", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(hostileText, { minLength: 1, maxLength: 12 }),
      fc.nat(600),
      async (texts, headerBudget) => {
        const { define, track } = setUp();
        const content = texts.map((text, index) =>
          define({ name: `c${index}`, media: { js: { src: "/a.js", title: text } } })(),
        );
        const { html, headers, dependencies } = await track(content, { transport: "header", headerBudget });
        const header = headers["Component-Dependencies"] ?? "";
        const inline = fragmentTree(html)
          .filter((node) => node.name === "script")
          .flatMap((node) => JSON.parse(node.children![0].text!));
        expect(header).toMatch(new RegExp(`^[\\w+/=]{0,${headerBudget}}$`));
        expect([...(header ? decodeHeader(header).flat() : []), ...inline]).toEqual(dependencies);
      },
    ),
    seeded(100),
  );
});
