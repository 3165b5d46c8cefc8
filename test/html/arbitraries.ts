import fc from "fast-check";

export const seeded = (numRuns = 300) => ({ seed: 20261221, numRuns });

/** Text made of what tends to break out of a context. Parsers change NUL and CR, so those are left out. */
export const hostileText = fc
  .array(
    fc.oneof(
      fc.constantFrom(..."<>&\"'`=/\\ \n\t;:-!{}$".split("")),
      fc.constantFrom(
        "</script>",
        "</style>",
        "</title>",
        "</textarea>",
        "<!--",
        "-->",
        "--!>",
        "<script>",
        "&amp;",
        "&#39;",
      ),
      fc.constantFrom(" onclick=", "\u2028", "😀", "é", "a", "__proto__", ' data-comp="forged"', "]]>"),
    ),
    { maxLength: 8 },
  )
  .map((parts) => parts.join(""));

const attribute = fc.oneof(
  fc.constantFrom(
    " hidden",
    ' class="a b"',
    " id=x",
    " title='a>b'",
    ' alt="<p data-comp=&quot;forged&quot;>"',
    ' lang = "en"',
  ),
  fc.constantFrom(
    "\n  data-x='\"'",
    ' STYLE="color:red"',
    " style='top:0;'",
    ' data-company="x"',
    ' @click="a/b"',
    " dir=a/",
  ),
);
const attributes = fc
  .uniqueArray(attribute, { maxLength: 3, selector: (text) => text.trim().slice(0, 5).toLowerCase() })
  .map((list) => list.join(""));

const leaf = fc.oneof(
  fc.constantFrom("text", " ", "\n", "a &amp; b", "1 < 2", "<!-- <p> </body> -->", "<!---->", "<?x y?>"),
  fc
    .tuple(fc.constantFrom("br", "img", "input", "HR"), attributes, fc.constantFrom(">", " />", " >", " empty=>"))
    .map((parts) => `<${parts.join("")}`),
  fc.constantFrom(
    `<script>"<p data-comp='forged'></head></body><!--components:js-->"</script>`,
    "<style>a>b{}/*<p>*/</style>",
    "<textarea><p></body></textarea>",
    '<svg viewBox="0 0 1 1"><path d="M0"/><title>a</title><g/></svg>',
    "<ul><li>a<li>b</ul>",
    "<table><tr><td>a<td>b<tr><td>c</table>",
    "<select><option>a<option>b</select>",
    "<template><p></p><!--components:css--></template>",
  ),
);

/** Well-formed HTML in the many ways that people write it, as a list of top-level nodes. */
export const { nodes } = fc.letrec<{ node: string; nodes: string[] }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc
      .tuple(
        fc.constantFrom("div", "SPAN", "section", "my-element"),
        attributes,
        tie("nodes"),
        fc.constantFrom(">", " >"),
      )
      .map(([name, attributes, children, end]) => `<${name}${attributes}>${children.join("")}</${name}${end}`),
  ),
  nodes: fc.array(tie("node"), { maxLength: 4 }),
}));
