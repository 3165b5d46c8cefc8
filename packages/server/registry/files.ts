import { existsSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../input/describe.js";
import { readText } from "../../input/files.js";
import type { Minifier } from "../bundler/minifier.js";
import type { AssetType } from "../component/media.js";
import { rewriteRelativeUrls } from "../css/urls.js";
import { digest } from "./digest.js";
import { pathWithin, readFolder, type Folder } from "./folder.js";
import { packageStylesheet } from "./package-stylesheet.js";

/** How a build reads its files. */
export interface Reader {
  /** A stylesheet comes as plain CSS. */
  text(file: URL, type: AssetType): string;
  bytes(file: URL): Uint8Array;
}

/** A path under the prefix, as a URL. */
export function fileUrl(staticPrefix: string, path: string): string {
  return `${staticPrefix}/${encodeURI(path).replace(/[?#]/g, encodeURIComponent)}`;
}

/** Changes the text of a stylesheet, and of each that it imports. */
type Transform = (css: string, file: URL | undefined) => string;

interface Treatment {
  transform?: Transform;
  exact?: boolean;
}

/** The files that one component declares, and those that its stylesheets refer to. Only these are ever served. */
export class FileSet {
  /** By path under the prefix. */
  readonly contents = new Map<string, Uint8Array>();
  readonly #folders: Folder[] = [];
  readonly #importers: string[] = [];

  constructor(
    private readonly staticPrefix: string,
    readonly reader: Reader,
    private readonly minifier?: Minifier,
  ) {}

  urlOf(path: string): string {
    return fileUrl(this.staticPrefix, path);
  }

  /** Adds all of a folder. A file in it that is added later keeps its place among the others. */
  addFolder(url: URL): void {
    const folder = readFolder(url);
    this.#folders.push(folder);
    this.addAll(folder.files);
  }

  /** Adds a file, and gives its URL. One whose tag has a hash of its content must stay `exact`. */
  add(file: URL, type: AssetType | undefined, exact = false): string {
    return this.urlOf(this.#pathInFolder(file, type) ?? this.#addAlone(file, type, { exact }));
  }

  /** Adds files that have their paths already. */
  addAll(files: ReadonlyMap<string, Uint8Array>): void {
    for (const [path, content] of files) this.contents.set(path, content);
  }

  /** Adds what a stylesheet refers to, and points it there, so that it means the same in a file, a batch or a page. */
  stylesheet(css: string, file: URL | undefined, transform?: Transform): string {
    if (file && this.#importers.includes(file.href)) {
      throw new Error(`the file ${fileURLToPath(file)} imports itself. Remove an @import from the cycle.`);
    }
    this.#importers.push(file?.href ?? "");
    const text = transform ? transform(css, file) : css;
    // It is served as UTF-8 whatever it was saved as.
    const result = rewriteRelativeUrls(text.replace(/^@charset "[^"]*";\n?/, ""), (url, isImport) =>
      this.#addReferred(url, isImport, file, transform),
    );
    this.#importers.pop();
    return result;
  }

  #addAlone(file: URL, type: AssetType | undefined, treatment: Treatment): string {
    const content = type ? Buffer.from(this.#textOf(file, type, treatment)) : this.reader.bytes(file);
    const name = basename(fileURLToPath(file)).replace(/[^\w.-]/g, "_");
    // The ending decides the content type.
    const path = `files/${digest(content, 12)}/${type && !name.endsWith(`.${type}`) ? `${name}.${type}` : name}`;
    this.contents.set(path, content);
    return path;
  }

  #textOf(file: URL, type: AssetType, { transform, exact }: Treatment): string {
    const source = this.reader.text(file, type);
    const text = type === "css" ? this.stylesheet(source, file, transform) : source;
    return this.minifier && !exact ? this.minifier.library(text, type) : text;
  }

  #pathInFolder(file: URL, type: AssetType | undefined): string | undefined {
    for (const folder of this.#folders) {
      const path = pathWithin(folder, file);
      if (!path) continue;
      if (type === "css" ? worksWithin(folder, file) : !type || /\.[cm]?js$/.test(path)) return path;
    }
    return undefined;
  }

  #addReferred(url: string, isImport: boolean, base: URL | undefined, transform?: Transform): string {
    if (!base) {
      throw new Error(
        `it refers to ${describe(url)}, but text has no folder for that to be relative to. Start the URL with "/", ` +
          `or give css as a file: new URL("./style.css", import.meta.url).`,
      );
    }
    const target = new URL(url, base);
    const { hash } = target;
    target.search = target.hash = "";
    if (!isImport) return this.add(target, /\.css$/i.test(target.pathname) ? "css" : undefined) + hash;
    const imported = (!existsSync(target) && packageStylesheet(url, base)) || target;
    // A folder's copy is served as it is, so one that is transformed needs its own.
    return transform ? this.urlOf(this.#addAlone(imported, "css", { transform })) : this.add(imported, "css");
  }
}

/** A folder's files are served as they are, which suits a stylesheet only if all that it refers to is there too. */
function worksWithin(folder: Folder, stylesheet: URL, seen = new Set<string>()): boolean {
  if (seen.has(stylesheet.href)) return true;
  seen.add(stylesheet.href);
  let works = stylesheet.pathname.endsWith(".css");
  rewriteRelativeUrls(readText(stylesheet), (url, isImport) => {
    const target = new URL(url, stylesheet);
    works &&= !!pathWithin(folder, target) && (!isImport || worksWithin(folder, target, seen));
    return url;
  });
  return works;
}
