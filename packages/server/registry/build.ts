import { fileURLToPath, pathToFileURL } from "node:url";
import { describe } from "../../input/describe.js";
import { asFileUrl, normalizeText } from "../../input/files.js";
import type { Asset } from "../../protocol/manifest.js";
import type { BundledClient } from "../bundler/clients.js";
import type { Minifier } from "../bundler/minifier.js";
import { isScoped, type CheckedDefinition } from "../component/checked-definition.js";
import type { Source } from "../component/definition.js";
import { inField, naming } from "../component/errors.js";
import { URL_ATTRIBUTE, type AssetType } from "../component/media.js";
import { dialectOf } from "../css/dialect.js";
import { canConcatenate } from "../css/syntax.js";
import { codeId, type OwnCode } from "./code.js";
import { digest } from "./digest.js";
import { FileSet, type Reader } from "./files.js";
import { scopedStylesheet } from "./scoped-stylesheet.js";
import { instanceFromFunction, instanceFromText, scriptOf, syntaxErrorIn } from "./script.js";
import type { Settings } from "./settings.js";

/** A component's assets, read from its files and ready to serve. */
export interface Build {
  code: OwnCode;
  /** The URLs of its own code. */
  urls: Partial<Record<AssetType, string>>;
  libraries: Record<AssetType, Asset[]>;
  /** The URLs of its client, and of the chunks that it needs before it can run. */
  client?: { src: string; imports: string[] };
  /** By path under the prefix. */
  files: ReadonlyMap<string, Uint8Array>;
  /** To log when it is first used, by which time the registry has its settings. */
  warning?: string;
}

/** What a build is made from, besides the definition. */
export interface Inputs {
  reader: Reader;
  client: BundledClient | undefined;
  /** Only when building ahead. */
  minifier: Minifier | undefined;
  warn: (message: string) => void;
}

export function build(checked: CheckedDefinition, settings: Settings, inputs: Inputs): Build {
  const { staticPrefix } = settings;
  const { name, requires } = checked;
  const { reader, minifier, warn } = inputs;
  const files = new FileSet(staticPrefix, reader, minifier);

  const { css, js, libraries } = naming(name, () => {
    for (const folder of checked.folders) inField("media.folder", () => files.addFolder(folder));
    return {
      css: ownStylesheet(checked, settings, files, inputs),
      js: ownScript(checked, inputs),
      libraries: { js: librariesOf(checked, "js", files), css: librariesOf(checked, "css", files) },
    };
  });
  const client = inputs.client && naming(name, () => addClient(inputs.client!, files, libraries.css));

  // Only a warning, since a browser may know syntax that this server does not.
  const syntaxError = js && syntaxErrorIn(`(${js})`);
  if (syntaxError) {
    const advice = /import|export/.test(syntaxError)
      ? " They are not modules: list a module in media.js, or use import(). A client may import."
      : "";
    warn(`Component "${name}": js or instanceJs has a syntax error: ${syntaxError}.${advice}`);
  }

  const version = digest(JSON.stringify([css, js, libraries, requires, ...(client ? [client.src] : [])]), 8);
  const code = { name, version, css, js, batchable: Boolean(css || js) && !syntaxError && canConcatenate(css ?? "") };
  const urlOf = (type: AssetType): string | undefined =>
    code[type] ? `${staticPrefix}/code/${codeId(code)}.${type}` : undefined;
  return { code, urls: { css: urlOf("css"), js: urlOf("js") }, libraries, client, files: files.contents };
}

/** A component's `css`, as it is served. */
function ownStylesheet(
  checked: CheckedDefinition,
  settings: Settings,
  files: FileSet,
  inputs: Inputs,
): string | undefined {
  const { name, definition } = checked;
  const file = asFileUrl(definition.css);
  const text = textOf("css", definition.css, inputs.reader);
  if (!text) return undefined;
  const dialect = !file && dialectOf(text);
  if (dialect) {
    inputs.warn(
      `Component "${name}": css has ${dialect}, which browsers do not read. Give it as a file, and give the registry ` +
        `an esbuild plugin that compiles it: bundler: { plugins: [ … ] }.`,
    );
  }
  const css = inField("css", () =>
    isScoped(checked, settings) ? scopedStylesheet(name, text, file, files) : files.stylesheet(text, file),
  );
  return inputs.minifier ? inputs.minifier.code(css, "css") || undefined : css;
}

/** A component's `js` and `instanceJs`, as one function. */
function ownScript(checked: CheckedDefinition, { reader, minifier }: Inputs): string | undefined {
  const { js, instanceJs } = checked.definition;
  const script = scriptOf(textOf("js", js, reader), instanceOf(checked, reader));
  if (!script || !minifier) return script;
  const places = Object.entries({ js, instanceJs })
    .filter(([, source]) => source)
    .map(([field, source]) => (asFileUrl(source) ? fileURLToPath(asFileUrl(source)!) : field));
  return inField(places.join(" or "), () => minifier.code(script, "js"));
}

/** Adds a client's files, and to `stylesheets` those that it imports. */
function addClient(client: BundledClient, files: FileSet, stylesheets: Asset[]): Build["client"] {
  files.addAll(client.files);
  const imported = client.stylesheets.map((path) => inField("client", () => files.add(pathToFileURL(path), "css")));
  if (client.css) imported.push(files.urlOf(client.css));
  stylesheets.push(...imported.filter((url) => !stylesheets.includes(url)));
  return { src: files.urlOf(client.entry), imports: client.imports.map((path) => files.urlOf(path)) };
}

function instanceOf({ definition: { instanceJs } }: CheckedDefinition, reader: Reader): string | undefined {
  if (typeof instanceJs === "function") return normalizeText(instanceFromFunction(instanceJs));
  const body = textOf("instanceJs", instanceJs, reader);
  return body && instanceFromText(body);
}

function textOf(field: string, source: Source | undefined, reader: Reader): string | undefined {
  const file = asFileUrl(source);
  if (!file && /^[\w./\\:-]+\.(?:css|[cm]?[jt]s)$/.test(String(source))) {
    throw new TypeError(
      `${field} is ${describe(source)}, which looks like a path and would be sent as source text. ` +
        `Write new URL(${JSON.stringify(source)}, import.meta.url).`,
    );
  }
  const text = file
    ? inField(field, () => reader.text(file, field === "css" ? "css" : "js"))
    : source && normalizeText(String(source));
  return text?.trim() ? text : undefined;
}

function librariesOf({ media }: CheckedDefinition, type: AssetType, files: FileSet): Asset[] {
  return media[type].map(({ url, attributes }) => {
    const exact = "integrity" in attributes;
    const served = typeof url === "string" ? url : inField(`media.${type}`, () => files.add(url, type, exact));
    return Object.keys(attributes).length > 0 ? { [URL_ATTRIBUTE[type]]: served, ...attributes } : served;
  });
}
