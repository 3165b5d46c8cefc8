import { describe } from "../../input/describe.js";
import { asFileUrl } from "../../input/files.js";
import { isRecord } from "../../input/options.js";
import { isUrl } from "../../input/urls.js";
import { isRelative } from "../css/urls.js";
import { checkName } from "../html/attrs.js";
import { Scanner, type StartTag } from "../html/scanner.js";

export type AssetType = "js" | "css";

/** One entry of `media`, whichever form it was given in. */
export interface Library {
  /** A file's URL is a `URL`. */
  url: string | URL;
  /** All but the one that holds the URL. */
  attributes: Record<string, string>;
}

export const URL_ATTRIBUTE = { js: "src", css: "href" } as const;
const TAG = { js: "script", css: "link" } as const;

export function librariesOf(type: AssetType, entries: unknown): Library[] {
  if (entries === undefined) return [];
  if (type === "css" && isRecord(entries) && !isUrl(entries) && !("href" in entries)) {
    return Object.entries(entries).flatMap(([media, list]) =>
      listOf(type, list).map(({ url, attributes }) => ({ url, attributes: { ...attributes, media } })),
    );
  }
  return listOf(type, entries);
}

export function withoutRepeats(libraries: readonly Library[]): Library[] {
  return libraries.filter(
    ({ url }, index) => libraries.findIndex((other) => String(other.url) === String(url)) === index,
  );
}

export function foldersOf(given: unknown): URL[] {
  return [given ?? []].flat().map((folder) => {
    const url = asFileUrl(folder);
    if (url) return url;
    throw new TypeError(
      `media.folder holds ${describe(folder)}. Give a folder's file URL: new URL("./vendor/", import.meta.url).`,
    );
  });
}

function listOf(type: AssetType, entries: unknown): Library[] {
  return (Array.isArray(entries) ? (entries as unknown[]) : [entries]).map((entry) =>
    libraryOf(type, typeof entry === "function" ? (entry as () => unknown)() : entry),
  );
}

function libraryOf(type: AssetType, entry: unknown): Library {
  if (typeof entry === "string" && entry.trimStart().startsWith("<"))
    return fromAttributes(type, attributesOfTag(type, entry));
  if (typeof entry === "string" || isUrl(entry)) return { url: urlOf(type, entry), attributes: {} };
  if (isRecord(entry)) return fromAttributes(type, entry);
  throw new TypeError(
    `media.${type} holds ${describe(entry)}. An entry is a URL, a whole tag, an object of attributes, a file URL, ` +
      `or a function that returns one.`,
  );
}

function fromAttributes(type: AssetType, given: Record<string, unknown>): Library {
  const { [URL_ATTRIBUTE[type]]: url, ...others } = given;
  if (typeof url !== "string" && !isUrl(url)) {
    throw new TypeError(`media.${type} has an entry without ${URL_ATTRIBUTE[type]}. Add its URL.`);
  }
  const attributes: Record<string, string> = {};
  for (const [key, value] of Object.entries(others)) {
    const name = checkName(key).toLowerCase();
    if (name.startsWith("on")) throw new TypeError(`media.${type} has the event handler ${key}. Put code in js.`);
    if (value === false || value === undefined || value === null) continue;
    if (typeof value !== "string" && value !== true) {
      throw new TypeError(`media.${type} has ${describe(value)} for ${key}. An attribute is a string or a boolean.`);
    }
    // Each page brings its own nonce, and every stylesheet has this `rel`.
    if (name !== "nonce" && !(name === "rel" && value === "stylesheet")) attributes[name] = value === true ? "" : value;
  }
  return { url: urlOf(type, url), attributes };
}

function attributesOfTag(type: AssetType, source: string): Record<string, string> {
  const tags: StartTag[] = [];
  let code = "";
  new Scanner({ startTag: (tag) => tags.push(tag), text: (text) => (code += text) }).write(source);
  if (code.trim())
    throw new TypeError(`media.${type} has a tag with inline code. The ${type} field is the place for it.`);
  if (tags.length !== 1 || tags[0]!.name !== TAG[type]) {
    throw new TypeError(`media.${type} holds ${describe(source)}. Give one <${TAG[type]}> tag in each entry.`);
  }
  // Of a repeated attribute, the first counts.
  const attributes = tags[0]!.attributes.filter(
    ({ name }, index, all) => all.findIndex((a) => a.name === name) === index,
  );
  return Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
}

function urlOf(type: AssetType, url: string | URL): string | URL {
  const text = String(url).trim();
  if (!isRelative(text) && !/^(?:#|$)/.test(text)) return asFileUrl(url) ?? text;
  throw new TypeError(
    `media.${type} has the relative path ${describe(text)}, which would differ from page to page. Start it with "/", ` +
      `or give a file: new URL(${JSON.stringify(text)}, import.meta.url).`,
  );
}
