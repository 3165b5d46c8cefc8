import { basename, extname, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { readText } from "../../input/files.js";
import { serverCodeMessage } from "./errors.js";
import type { BundlerOptions } from "./options.js";

const SERVER_JSX =
  `this JSX would compile to Tagalong's, which renders on the server. Name the browser's library at the top of the ` +
  `file, as in /** @jsxImportSource preact */, or set bundler.jsxImportSource on the registry.`;

/** Node's own modules need no check: esbuild cannot find them for a browser. */
export const refuseServerCode: Plugin = {
  name: "tagalong-server-code",
  setup(build) {
    build.onResolve({ filter: /^tagalong(\/|$)/ }, ({ path }) => {
      if (path.startsWith("tagalong/runtime")) return undefined;
      return { errors: [{ text: /\/jsx-/.test(path) ? SERVER_JSX : serverCodeMessage(path) }] };
    });
  },
};

/** esbuild would copy a stylesheet into every client that imports it. This leaves it out, and adds it to `found`. */
export function setStylesheetsAside(found: Set<string>, { loader = {} }: BundlerOptions): Plugin {
  return {
    name: "tagalong-stylesheets",
    setup(build) {
      build.onLoad({ filter: /\.((p|post|s)?css|sass|less|styl)$/, namespace: "file" }, (file) => {
        const givesValue = /\.module\.\w+$/.test(file.path) || file.with.type || extname(file.path) in loader;
        if (givesValue) return undefined;
        found.add(file.path);
        return { contents: "export {}" };
      });
    },
  };
}

/** The `file` loader gives a path from the module, which a browser would take to be from the page. */
export function absoluteFileUrls({ loader = {} }: BundlerOptions): Plugin {
  const suffix = "?path";
  return {
    name: "tagalong-files",
    setup(build) {
      for (const ending of Object.keys(loader).filter((ending) => loader[ending] === "file")) {
        build.onLoad({ filter: new RegExp(`${ending.replace(/\W/g, "\\$&")}$`), namespace: "file" }, (file) => {
          if (file.suffix === suffix) return undefined;
          const contents = `import path from ${JSON.stringify(`./${basename(file.path)}${suffix}`)};
            export default new URL(path.slice(0, -${suffix.length}), import.meta.url).href;`;
          return { contents };
        });
      }
    },
  };
}

/**
 * Reads the project's modules as any other source file is read, in UTF-16 too. It also adds the JSX options as
 * comments, since esbuild ranks tsconfig.json above its options, and a comment above both.
 */
export function readSources(options: BundlerOptions): Plugin {
  const { jsxImportSource, jsxFactory, jsxFragment } = options;
  const jsx = options.jsx ?? (jsxImportSource ? "automatic" : jsxFactory && "transform");
  const pragmas = Object.entries({
    jsxRuntime: jsx === "transform" ? "classic" : jsx,
    jsxImportSource,
    jsx: jsxFactory,
    jsxFrag: jsxFragment,
  }).filter(([, value]) => value);

  return {
    name: "tagalong-sources",
    setup(build) {
      build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx|json|css)$/, namespace: "file" }, ({ path, with: attributes }) => {
        if (path.includes(`${sep}node_modules${sep}`) || (attributes.type ?? "json") !== "json") return undefined;
        const text = readText(pathToFileURL(path));
        const hasOwn = /@jsx(?:Runtime|ImportSource|Frag)?\s/.test(text);
        // At the end, they move no line or column.
        const added = hasOwn || !path.endsWith("x") ? [] : pragmas.map(([name, value]) => `\n/** @${name} ${value} */`);
        return { contents: text + added.join(""), loader: "default" };
      });
    },
  };
}
