import type { TransformOptions } from "esbuild";
import type { AssetType } from "../component/media.js";
import { loadEsbuild, messagesOf } from "./esbuild.js";
import type { BundlerSettings } from "./options.js";

export interface Minifier {
  /** A component's own stylesheet, or the source of the function that holds its scripts. */
  code(text: string, type: AssetType): string;
  /** A file that is served on its own. */
  library(text: string, type: AssetType): string;
}

export async function loadMinifier({ bundler }: BundlerSettings): Promise<Minifier> {
  const { transformSync } = await loadEsbuild();
  const minify = (text: string, type: AssetType, options?: TransformOptions): string =>
    transformSync(text, {
      loader: type,
      // To lower a script's syntax, esbuild would put its helpers outside the function.
      target: type === "css" ? bundler?.target : undefined,
      minifyWhitespace: true,
      minifySyntax: true,
      ...options,
    }).code.trimEnd();

  return {
    code(text, type) {
      if (type === "css") return minify(text, type);
      try {
        // As an argument, the function is not dropped as unused.
        return minify(`_(${text})`, type, { minifyIdentifiers: true }).slice("_(".length, -");".length);
      } catch (cause) {
        const { text: fault, location } = messagesOf(cause)[0]!;
        throw new SyntaxError(`${fault}, at: ${location?.lineText.trim().slice(0, 120)}`, { cause });
      }
    },
    library(text, type) {
      try {
        // Names stay, since a library may read those of its own functions and their parameters.
        const minified = minify(text, type);
        return minified.length < text.length ? minified : text;
      } catch {
        // A browser may still read it.
        return text;
      }
    },
  };
}
