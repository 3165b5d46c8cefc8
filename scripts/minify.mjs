// Squeezes the runtime into its size budget, so that its source can stay plain.
import { gzipSync } from "node:zlib";
import terser from "@rollup/plugin-terser";

/** Properties that only the runtime reads. None may be a name of the DOM, the API or the wire format. */
const PRIVATE_PROPERTIES = `
  assets attrs cached checkedIn cleanUp cloak controller deadline done events failures hash holding joins kind loaded
  optedOut owner pending preload ran rank ready resource scripted shown signature stopped styled tag variables vouched`;

const OPTIONS = { ecma: 2022, module: true, keep_classnames: true };

const step = (name, renderChunk) => ({ name, renderChunk });

/** terser weighs plain bytes, but a repeated string compresses better than a variable for it. */
const inlineStrings = step("inline-strings", (code) =>
  [...code.matchAll(/^const ([A-Z_]+) = (".*");$/gm)].reduce(
    (rest, [declaration, name, text]) => rest.replace(declaration, "").replace(RegExp(`\\b${name}\\b`, "g"), text),
    code,
  ),
);

/** One form for every binding compresses better too, and terser rewrites neither `const` nor a declared function. */
const useArrows = step("use-arrows", function (minified) {
  const code = minified.replace(/\bconst\b/g, "let");
  const source = ({ start, end }) => code.slice(start, end);
  const isFunction = ({ type }) => type === "FunctionDeclaration";
  const { body } = this.parse(code);
  // No function of the runtime's uses `this` or `arguments`. They were hoisted, so they go first.
  const arrows = body
    .filter(isFunction)
    .map((node) => `${node.id.name}=${node.async ? "async" : ""}(${node.params.map(source)})=>${source(node.body)}`);
  const rest = body.filter((node) => !isFunction(node)).map(source);
  return `let ${arrows};${rest.join("")}`;
});

/** Moves each function to where the whole compresses best, and wraps it all in a scope. */
const orderFunctions = step("order-functions", function (code) {
  const [{ declarations, end }] = this.parse(code).body;
  const source = (node) => code.slice(node.start, node.end);
  const isArrow = ({ init }) => init?.type === "ArrowFunctionExpression";
  const arrows = declarations.filter(isArrow).map(source);
  const values = declarations.filter((node) => !isArrow(node)).map(source);
  const join = (order) => `(()=>{let ${order},${values};${code.slice(end)}})()`;

  let best = arrows;
  for (const arrow of [...arrows, ...arrows]) {
    const others = best.filter((other) => other !== arrow);
    const orders = arrows.map((_, index) => others.toSpliced(index, 0, arrow));
    const sizes = orders.map((order) => gzipSync(join(order)).length);
    best = orders[sizes.indexOf(Math.min(...sizes))];
  }
  return join(best);
});

/** Output plugins that turn a module with no imports or exports into a classic script. */
export const minify = [
  inlineStrings,
  terser({
    ...OPTIONS,
    compress: { passes: 3, hoist_funs: true },
    mangle: {
      properties: { builtins: true, regex: RegExp(`^(${PRIVATE_PROPERTIES.trim().split(/\s+/).join("|")})$`) },
    },
  }),
  useArrows,
  terser({ ...OPTIONS, compress: { passes: 2, unsafe_arrows: true, booleans_as_integers: true } }),
  orderFunctions,
];
