import { describe } from "../../input/describe.js";
import { asFileUrl, normalizeText, readText } from "../../input/files.js";
import type { Asset } from "../../protocol/manifest.js";
import { isScoped, type CheckedDefinition } from "../component/checked-definition.js";
import type { Source } from "../component/definition.js";
import { inField, naming } from "../component/errors.js";
import { URL_ATTRIBUTE, type AssetType } from "../component/media.js";
import { canConcatenate } from "../css/syntax.js";
import { codeId, type OwnCode } from "./code.js";
import { digest } from "./digest.js";
import { FileSet } from "./files.js";
import { scopedStylesheet } from "./scoped-stylesheet.js";
import { instanceFromFunction, instanceFromText, scriptOf, syntaxErrorIn } from "./script.js";
import type { Settings } from "./settings.js";

/** A component's assets, read from its files and ready to serve. */
export interface Build {
  code: OwnCode;
  /** The URLs of its own code. */
  urls: Partial<Record<AssetType, string>>;
  libraries: Record<AssetType, Asset[]>;
  /** By path under the prefix. */
  files: ReadonlyMap<string, Uint8Array>;
}

export function build(checked: CheckedDefinition, settings: Settings, warn: (message: string) => void): Build {
  const { name, definition, requires } = checked;
  const { staticPrefix } = settings;
  const files = new FileSet(staticPrefix);

  const { css, js, libraries } = naming(name, () => {
    for (const folder of checked.folders) inField("media.folder", () => files.addFolder(folder));
    return {
      css: stylesheetOf(checked, settings, files),
      js: scriptOf(textOf("js", definition.js), instanceOf(checked)),
      libraries: { js: librariesOf(checked, "js", files), css: librariesOf(checked, "css", files) },
    };
  });

  // Only a warning, since a browser may know syntax that this server does not.
  const syntaxError = js && syntaxErrorIn(`(${js})`);
  if (syntaxError) {
    const advice = /import|export/.test(syntaxError)
      ? " They are not modules: list a module in media.js, or use import()."
      : "";
    warn(`Component "${name}": js or instanceJs has a syntax error: ${syntaxError}.${advice}`);
  }

  const version = digest(JSON.stringify([css, js, libraries, requires]), 8);
  const code = { name, version, css, js, batchable: Boolean(css || js) && !syntaxError && canConcatenate(css ?? "") };
  const urlOf = (type: AssetType): string | undefined =>
    code[type] ? `${staticPrefix}/code/${codeId(code)}.${type}` : undefined;
  return { code, urls: { css: urlOf("css"), js: urlOf("js") }, libraries, files: files.contents };
}

function stylesheetOf(checked: CheckedDefinition, settings: Settings, files: FileSet): string | undefined {
  const css = textOf("css", checked.definition.css);
  if (!css) return undefined;
  const file = asFileUrl(checked.definition.css);
  return inField("css", () =>
    isScoped(checked, settings) ? scopedStylesheet(checked.name, css, file, files) : files.stylesheet(css, file),
  );
}

function instanceOf({ definition: { instanceJs } }: CheckedDefinition): string | undefined {
  if (typeof instanceJs === "function") return normalizeText(instanceFromFunction(instanceJs));
  const body = textOf("instanceJs", instanceJs);
  return body && instanceFromText(body);
}

function textOf(field: string, source: Source | undefined): string | undefined {
  const file = asFileUrl(source);
  if (!file && /^[\w./\\:-]+\.(?:css|[cm]?[jt]s)$/.test(String(source))) {
    throw new TypeError(
      `${field} is ${describe(source)}, which looks like a path and would be sent as source text. ` +
        `Write new URL(${JSON.stringify(source)}, import.meta.url).`,
    );
  }
  const text = file ? inField(field, () => readText(file)) : source && normalizeText(String(source));
  return text?.trim() ? text : undefined;
}

function librariesOf({ media }: CheckedDefinition, type: AssetType, files: FileSet): Asset[] {
  return media[type].map(({ url, attributes }) => {
    const served = typeof url === "string" ? url : inField(`media.${type}`, () => files.add(url, type));
    return Object.keys(attributes).length > 0 ? { [URL_ATTRIBUTE[type]]: served, ...attributes } : served;
  });
}
