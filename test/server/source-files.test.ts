import { raw } from "tagalong";
import { expect, test } from "vitest";
import { folderWith, setUp } from "./fixtures.js";

const CSS = 'p::after {\n  content: "é😀";\n}\n';
const JS = 'const a = "é😀";\n// the last line';

const SAVED_AS = {
  "UTF-8 with a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16 LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
};

async function served(save) {
  const file = folderWith({ "a.css": save(CSS), "a.js": save(JS) });
  const { define, entryOf, text } = setUp();
  define({
    name: "card",
    css: file("a.css"),
    js: file("a.js"),
    instanceJs: file("a.js").href,
    media: { css: file("a.css"), js: file("a.js") },
  });
  const entry = await entryOf("card");
  return { entry, bodies: await Promise.all([...entry.css!, ...entry.js!].map(text)) };
}

test.each(Object.entries(SAVED_AS))(
  "files saved as %s give the same version and content as clean ones",
  async (_how, save) => {
    const clean = await served((text) => text);
    expect(clean.bodies.slice(0, 3)).toEqual([CSS, CSS, JS]);
    expect(await served(save)).toEqual(clean);
  },
);

test("text that was read with its mark and CRLF gives the same version too", async () => {
  const versionOf = (css) => {
    const { define, entryOf } = setUp();
    define({ name: "card", css });
    return entryOf("card");
  };
  expect(await versionOf(`\uFEFF@charset "UTF-8";\r\n${CSS.replaceAll("\n", "\r\n")}`)).toEqual(await versionOf(CSS));
});

test("a file in a legacy encoding is refused, by name and line", () => {
  const file = folderWith({ "a.css": Buffer.from('p::after {\n  content: "é";\n}', "latin1") })("a.css");
  expect(() => setUp().define({ name: "card", css: file })).toThrow(
    `Component "card": in css, the file ${file.pathname} is not valid UTF-8 at line 2: it seems to be in a legacy encoding`,
  );
});

test("a template file's byte-order mark does not reach the page", () => {
  expect(String(raw("\uFEFF<p>"))).toBe("<p>");
});
