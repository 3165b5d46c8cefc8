import { existsSync, readFileSync, rmSync } from "node:fs";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

rmSync("dist", { recursive: true, force: true });

const entries = Object.fromEntries(
  Object.entries({
    index: "packages/server/index.ts",
    node: "packages/server/adapters/node.ts",
    fastify: "packages/server/adapters/fastify.ts",
    hono: "packages/server/adapters/hono.ts",
    redis: "packages/server/store/redis.ts",
    nunjucks: "packages/nunjucks/index.ts",
    cli: "packages/cli/index.ts",
  }).filter(([, file]) => existsSync(file)),
);
const libraries = Object.fromEntries(Object.entries(entries).filter(([name]) => name !== "cli"));
const external = (id) => !/^(\.|\/|[A-Z]:|packages\/|tagalong$)/.test(id);
const compile = (tsconfig) =>
  typescript({ tsconfig, module: "NodeNext", noEmit: false, noCheck: true, outDir: "dist", filterRoot: "." });

/** The server holds the browser's scripts as strings, so that it still has them once it is bundled. */
const embedBrowserScripts = {
  name: "embed-browser-scripts",
  generateBundle(_options, bundle) {
    const pako = readFileSync("node_modules/pako/dist/browser/pako_inflate.umd.min.js", "utf8");
    // As a CommonJS module, it neither replaces a page's own pako nor goes to an AMD loader.
    const body = pako.replace(/^\/\/# sourceMappingURL.*/m, "");
    const inflate = `((exports, module) => {\n${body}\n;$tagalong.inflate = exports.inflate;\n})({}, {});\n`;
    const highlight = readFileSync("dist/highlight.js", "utf8");
    const scripts = { runtime: bundle["runtime.min.js"].code, inflate, highlight };
    const lines = Object.entries(scripts).map(([name, code]) => `export const ${name} = ${JSON.stringify(code)};\n`);
    this.emitFile({ type: "asset", fileName: "browser-scripts.js", source: lines.join("") });
  },
};

/** Properties that only the runtime reads. None may be a name of the DOM, the API or the wire format. */
const privateProperties = `
  assets attrs cached checkedIn cleanUp cloak controller deadline events failures hash holding joins kind loaded optedOut owner
  pending preload ran rank ready resource scripted shown signature stopped styled synchronous tag variables vouched`;
const minify = terser({
  ecma: 2022,
  module: true,
  compress: { passes: 3, hoist_funs: true },
  mangle: { properties: { builtins: true, regex: RegExp(`^(${privateProperties.trim().split(/\s+/).join("|")})$`) } },
  keep_classnames: true,
});

const runtime = {
  input: "packages/runtime/index.ts",
  plugins: [compile("packages/runtime/tsconfig.json")],
  output: [
    { file: "dist/runtime.js" },
    { file: "dist/runtime.min.js", format: "iife", plugins: [minify, embedBrowserScripts] },
  ],
};

export default [
  {
    input: "packages/highlight/index.ts",
    plugins: [compile("packages/highlight/tsconfig.json")],
    output: { file: "dist/highlight.js", format: "iife" },
  },
  runtime,
  {
    input: entries,
    external,
    plugins: [compile("tsconfig.json")],
    output: { dir: "dist", chunkFileNames: "shared-[hash].js" },
  },
  { input: libraries, external, plugins: [dts()], output: { dir: "dist", chunkFileNames: "shared-[hash].d.ts" } },
  {
    input: runtime.input,
    plugins: [dts({ tsconfig: "packages/runtime/tsconfig.json" })],
    output: { file: "dist/runtime.d.ts" },
  },
];
