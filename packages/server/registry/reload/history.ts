import type { Asset, ManifestEntry } from "../../../protocol/manifest.js";
import type { Changes } from "../../../protocol/reload.js";

/** What is needed of a component's build. */
export interface Built {
  entry: ManifestEntry & { name: string };
  code: { version: string; js?: string };
  urls: { css?: string };
  libraries: { css: Asset[] };
}

interface Stylesheet {
  url: string | undefined;
  earlier: Set<string>;
  changedAt: number;
  filledAt: number;
}

/** Compares each build of a component with the last, and can tell what has changed since any step. */
export class History {
  /** Counts up with each change. */
  step = 0;
  #reloadAt = 0;
  #errors: string[] = [];
  readonly #components = new Map<string, { rest: string; stylesheets: Stylesheet[] }>();

  get errors(): readonly string[] {
    return this.#errors;
  }

  noteBuild(built: Built): void {
    const { name } = built.entry;
    const urls = [
      built.urls.css,
      ...built.libraries.css.map((asset) => (typeof asset === "string" ? asset : asset.href)),
    ];
    const rest = allButStylesheets(built);
    const last = this.#components.get(name);
    if (last?.rest === rest) return last.stylesheets.forEach((sheet, index) => this.#noteUrl(sheet, urls[index]));
    if (last) this.noteReload();
    const stylesheets = urls.map((url) => ({ url, earlier: new Set<string>(), changedAt: 0, filledAt: 0 }));
    this.#components.set(name, { rest, stylesheets });
  }

  noteReload(): void {
    this.#reloadAt = ++this.step;
  }

  noteErrors(errors: string[]): void {
    if (errors.join() !== this.#errors.join()) this.step++;
    this.#errors = errors;
  }

  since(step: number): Omit<Changes, "now"> {
    const stylesheets = [...this.#components.values()]
      .flatMap((component) => component.stylesheets)
      .filter(({ changedAt }) => changedAt > step)
      .map(({ url, earlier, filledAt }) => ({ from: [...earlier], to: url, wasEmpty: filledAt > step }));
    return { mustReload: this.#reloadAt > step, stylesheets, errors: this.#errors };
  }

  #noteUrl(sheet: Stylesheet, url: string | undefined): void {
    if (url === sheet.url) return;
    sheet.changedAt = ++this.step;
    if (sheet.url) sheet.earlier.add(sheet.url);
    else sheet.filledAt = this.step;
    sheet.url = url;
  }
}

/** What only a reload can bring up to date. The version is left out, since a stylesheet changes it too. */
function allButStylesheets({ entry, code, libraries }: Built): string {
  const attributes = libraries.css.map((asset) => typeof asset === "string" || { ...asset, href: "" });
  return JSON.stringify([{ ...entry, css: undefined }, attributes, code.js]).replaceAll(code.version, "");
}
