import { attributeOf, type StartTag } from "../html/scanner.js";
import type { Settings } from "../registry/settings.js";

const JAVASCRIPT =
  /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript|livescript))$/;

/** What a script is to a browser: "classic", or else its type, such as "module" or "importmap". */
export function scriptTypeOf(tag: StartTag): string {
  const language = attributeOf(tag, "language");
  const type = attributeOf(tag, "type") ?? (language ? `text/${language}` : "");
  const essence = type.trim().toLowerCase();
  return type === "" || JAVASCRIPT.test(essence) ? "classic" : essence;
}

/** The URL of the script that a tag runs, or of the stylesheet that it applies, unless browsers pass over the tag. */
export function loadedBy(tag: StartTag): string | undefined {
  if (tag.name === "script") return runs(tag) ? attributeOf(tag, "src")?.trim() : undefined;
  return tag.name === "link" && applies(tag) ? attributeOf(tag, "href")?.trim() : undefined;
}

function runs(script: StartTag): boolean {
  const type = scriptTypeOf(script);
  if (type !== "classic") return type === "module";
  const [target, event] = ["for", "event"].map((name) => attributeOf(script, name)?.trim().toLowerCase());
  const isHandler =
    target !== undefined && event !== undefined && !(target === "window" && /^onload(\(\))?$/.test(event));
  return !isHandler && attributeOf(script, "nomodule") === undefined;
}

function applies(link: StartTag): boolean {
  const relations = relationsOf(link);
  return (
    relations.includes("stylesheet") &&
    !relations.includes("alternate") &&
    attributeOf(link, "disabled") === undefined &&
    /^\s*(?:text\/css\s*)?(?:;|$)/i.test(attributeOf(link, "type") ?? "")
  );
}

export function relationsOf(link: StartTag): string[] {
  return (attributeOf(link, "rel") ?? "").toLowerCase().split(/\s+/);
}

export function declaresCharset(tag: StartTag): boolean {
  if (tag.name !== "meta") return false;
  return attributeOf(tag, "charset") !== undefined || attributeOf(tag, "http-equiv")?.toLowerCase() === "content-type";
}

export function isRuntimeUrl(url: string, { prefix, staticPrefix }: Settings): boolean {
  const path = url.split(/[?#]/)[0]!;
  return (
    [prefix, staticPrefix].some((base) => path.endsWith(`${base}/runtime.js`)) ||
    /tagalong.*\/runtime\.min\.js$/.test(path)
  );
}
