import { existsSync } from "node:fs";
import { sep } from "node:path";
import { isHonoElement } from "../html/other-jsx.js";
import type { AnyDefinition } from "./definition.js";
import type { Library } from "./media.js";

const TAGGED = /\bhtml\)?\s*`/;
/** A literal that starts with a tag, where a value is given back and no template tag precedes it. */
const UNTAGGED = /(?:=>|[?:]|&&|\|\||\breturn)\s*`\s*(<[a-z][\w-]*)/;
const JOINED = />\s*`\s*\)\s*\.join\(/;
/** In the first parameter's pattern, or as a property. Compiled JSX has the word as a key, which is neither. */
const CHILDREN_PROP = /^[\w\s]*\(\s*\{[^)]*\bchildren\b|\.children\b/;

/** Whether a string is more likely HTML that lacks its `html` tag than text. */
export const looksLikeHtml = (value: unknown): boolean =>
  typeof value === "string" && /^\s*<[a-z!]/i.test(value) && /<\/[\w-]+>$/.test(value.trimEnd());

export function plainStringWarning(name: string, subject: string): string {
  return (
    `Component "${name}": ${subject} a plain string that looks like HTML, and it will show as text. ` +
    "Write html`…`, or wrap another engine's output in raw()."
  );
}

/** Hono's JSX passes children as a prop. They may be plain text, but it calls a tag's function with `this` null. */
export function losesHonoChildren(caller: unknown, props: object | undefined): boolean {
  if (!props || !("children" in props)) return false;
  return caller === null || [props.children].flat().some(isHonoElement);
}

export function honoChildrenWarning(name: string): string {
  return (
    `Component "${name}": it got children from Hono's JSX, and they fill no slot. Make its tag with asJsx(), from ` +
    'tagalong/hono, or set "jsxImportSource": "tagalong" in tsconfig.json.'
  );
}

/** Whether a template looks for children where React has them, and so would lose those of a tag. */
export function readsChildrenAsProp({ template }: AnyDefinition): boolean {
  const source = String(template);
  return CHILDREN_PROP.test(source) && !/\b(?:slot|fills)\b/.test(source);
}

export function childrenPropWarning(name: string): string {
  return (
    `Component "${name}": its template reads a children prop, but a component's children fill its default slot. ` +
    'Write (props, self) => … self.slot("default").'
  );
}

/**
 * What is allowed in a definition, but hardly ever meant. Functions are judged by their source, so that nothing that a
 * visitor writes can set off a warning, and a render pays nothing.
 */
export function mistakesIn(definition: AnyDefinition, libraries: readonly Library[]): string[] {
  const { template, jsData, cssData } = definition;
  return [
    template && mistakeInTemplate(String(template)),
    ...Object.entries({ jsData, cssData }).map(
      ([field, data]) =>
        data &&
        returnsNothing(String(data)) &&
        `${field} returns nothing. Put the object in brackets: (props) => ({ … }).`,
    ),
    ...libraries.map(
      ({ url }) =>
        isProjectFile(url) &&
        `media has the path of a file, ${String(url)}, which a browser will ask for as a URL. ` +
          `To have it served, give a file URL: pathToFileURL(path).`,
    ),
  ].filter((mistake) => typeof mistake === "string");
}

function mistakeInTemplate(source: string): string | undefined {
  const isTagged = TAGGED.test(source);
  if (isTagged && returnsNothing(source)) return "its template returns nothing. Write return before html`…`.";
  // With raw(), strings of HTML may be meant. A template that is one plain string is reported as it renders.
  if (/\braw\b/.test(source) || !(isTagged || source.includes(".map("))) return undefined;
  const [, tag] = UNTAGGED.exec(source) ?? [];
  if (tag) return `its template has a plain \`${tag}…\`, which will show as text. Write html\`${tag}…\` there too.`;
  if (JOINED.test(source)) return "its template joins HTML into a string, which will show as text. Leave out .join().";
  return undefined;
}

const returnsNothing = (source: string): boolean =>
  source.endsWith("}") && !/\b(?:return|throw|yield|native code)\b/.test(source);

const isProjectFile = (url: string | URL): boolean =>
  typeof url === "string" && url.startsWith(process.cwd() + sep) && existsSync(url);
