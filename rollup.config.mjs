import { readFileSync, rmSync } from "node:fs";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

rmSync("dist", { recursive: true, force: true });

const entries = {
  index: "packages/server/index.ts",
  "jsx-runtime": "packages/server/jsx/index.ts",
  node: "packages/server/adapters/node/index.ts",
  fastify: "packages/server/adapters/fastify/index.ts",
  hono: "packages/server/adapters/hono/index.ts",
  koa: "packages/server/adapters/koa/index.ts",
  nest: "packages/server/adapters/nest/index.ts",
  redis: "packages/server/store/redis.ts",
  nunjucks: "packages/nunjucks/index.ts",
  cli: "packages/cli/index.ts",
};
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
    const reload = readFileSync("dist/reload.js", "utf8");
    const scripts = { runtime: bundle["runtime.min.js"].code, inflate, highlight, reload };
    const lines = Object.entries(scripts).map(([name, code]) => `export const ${name} = ${JSON.stringify(code)};\n`);
    this.emitFile({ type: "asset", fileName: "browser-scripts.js", source: lines.join("") });
  },
};

const copyClientTypes = {
  name: "copy-client-types",
  generateBundle() {
    const source = readFileSync("packages/server/bundler/client-imports.d.ts");
    this.emitFile({ type: "asset", fileName: "client.d.ts", source });
  },
};

const minify = terser({ ecma: 2022, compress: { passes: 2 }, keep_classnames: /XMLHttpRequest/ });

const compileRuntime = () => compile("packages/runtime/tsconfig.json");

export default [
  ...["highlight", "reload"].map((name) => ({
    input: `packages/${name}/index.ts`,
    plugins: [compile(`packages/${name}/tsconfig.json`)],
    output: { file: `dist/${name}.js`, format: "iife" },
  })),
  {
    input: "packages/runtime/script.ts",
    plugins: [compileRuntime()],
    output: { file: "dist/runtime.min.js", format: "iife", plugins: [minify, embedBrowserScripts] },
  },
  { input: "packages/runtime/index.ts", plugins: [compileRuntime()], output: { file: "dist/runtime.js" } },
  {
    input: entries,
    external,
    plugins: [compile("tsconfig.json")],
    output: { dir: "dist", chunkFileNames: "shared-[hash].js" },
  },
  {
    input: libraries,
    external,
    plugins: [dts(), copyClientTypes],
    output: { dir: "dist", chunkFileNames: "shared-[hash].d.ts" },
  },
  {
    input: "packages/runtime/index.ts",
    plugins: [dts({ tsconfig: "packages/runtime/tsconfig.json" })],
    output: { file: "dist/runtime.d.ts" },
  },
];
