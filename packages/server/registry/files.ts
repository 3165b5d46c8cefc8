import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../input/describe.js";
import { readBytes, readText } from "../../input/files.js";
import type { AssetType } from "../component/media.js";
import { rewriteRelativeUrls } from "../css/urls.js";
import { digest } from "./digest.js";

/** The files that one component declares, and those that its stylesheets refer to. Only these are ever served. */
export class FileSet {
  /** By path under the prefix. */
  readonly contents = new Map<string, Uint8Array>();
  readonly #importers: string[] = [];

  constructor(private readonly staticPrefix: string) {}

  /** Adds a file, and gives its URL. */
  add(file: URL, type: AssetType | undefined): string {
    const content = type
      ? Buffer.from(type === "css" ? this.stylesheet(readText(file), file) : readText(file))
      : readBytes(file);
    const name = basename(fileURLToPath(file)).replace(/[^\w.-]/g, "_");
    // The ending decides the content type.
    const path = `files/${digest(content, 12)}/${type && !name.endsWith(`.${type}`) ? `${name}.${type}` : name}`;
    this.contents.set(path, content);
    return `${this.staticPrefix}/${path}`;
  }

  /** Adds what a stylesheet refers to, and points it there, so that it means the same in a file, a batch or a page. */
  stylesheet(css: string, file: URL | undefined): string {
    if (file && this.#importers.includes(file.href)) {
      throw new Error(`the file ${fileURLToPath(file)} imports itself. Remove an @import from the cycle.`);
    }
    this.#importers.push(file?.href ?? "");
    // It is served as UTF-8 whatever it was saved as.
    const result = rewriteRelativeUrls(css.replace(/^@charset "[^"]*";\n?/, ""), (url) => this.#addReferred(url, file));
    this.#importers.pop();
    return result;
  }

  #addReferred(url: string, base: URL | undefined): string {
    if (!base) {
      throw new Error(
        `it refers to ${describe(url)}, but text has no folder for that to be relative to. Start the URL with "/", ` +
          `or give css as a file: new URL("./style.css", import.meta.url).`,
      );
    }
    const target = new URL(url, base);
    const { hash } = target;
    target.search = target.hash = "";
    return this.add(target, /\.css$/i.test(target.pathname) ? "css" : undefined) + hash;
  }
}
