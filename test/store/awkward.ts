import fc from "fast-check";
import type { RegistryOptions } from "tagalong";

export const seed = 20_26;

const down = () => Promise.reject(new Error("down"));

/** Every way that variables can travel. */
export const modes: [string, RegistryOptions][] = [
  ["inline", { variables: "inline" }],
  ["inline without style attributes", { variables: "inline", styleAttribute: false }],
  ["cached", { variables: "cached" }],
  ["cached while the store is down", { variables: "cached", store: { get: down, set: down }, secret: "s", logger: {} }],
];

const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));

// prettier-ignore
export const awkwardTexts = [
  "</script>", "</style>", "<!--", "-->", "<script>", '"', "'", "`", "\\", "\\u0041", "&amp;", "&quot", "${1}", "$&", "$'",
  "\u2028", "\u2029", "\ud83d", "\ude00", "😀", "\0", "\r\n", "\u0085", "\ufeff", "\uffff", ":", "}", " ", "__proto__",
];

const text = fc.oneof(textOf(awkwardTexts, 5), fc.string({ unit: "binary" }));
const key = fc.oneof(text, fc.constantFrom("__proto__", "constructor", "toJSON", "prototype", "length"));

/** Anything that JSON can carry. `Object.fromEntries` makes `__proto__` a key of the object's own. */
export const jsValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.constantFrom(null, true, false),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map((entries) => Object.fromEntries(entries)),
  ),
})).value;

// prettier-ignore
const cssPieces = [
  ";", ":", "{", "}", "(", ")", "[", "]", '"', "'", "\\", "\\;", "\\ ", "/*", "*/", "/", "*", "!important", "url(", "URL(",
  "u\\72l(", "calc(", " ", "\n", "\r", "\f", "\0", "a", "1px", "@x", "#", "<!--", "-->", "</style>", "&quot;", "&#59", "😀",
  "\ud83d", "\u00a0", ";--leak:1", "}p{--leak:1",
];

const wrappers = [
  ["", ""],
  ["", ""],
  ['"', '"'],
  ["url(", ")"],
  ["(", ")"],
  ["{", "}"],
  ["/*", "*/"],
];

/** Text that tries to end a declaration, within and without what would shield it. */
export const cssValue = fc
  .tuple(fc.constantFrom(...wrappers), textOf(cssPieces, 4))
  .map(([[open, close], inner]) => open + inner + close);

export const cssName = fc.oneof(textOf(["a", "B", "-", "_", "1", "é", "😀", "__proto__"], 3), textOf(cssPieces, 2));

export const ordinaryCss = ['url("a;b.png")', "url(a;b.png)", '"Open Sans", serif', "calc(100% - 2 * 3px)", 1.5, 0, -2];
