import { describe } from "../../input/describe.js";
import { asFileUrl } from "../../input/files.js";
import {
  aBoolean,
  aFunction,
  anObject,
  anything,
  checkOptions,
  either,
  isRecord,
  oneOf,
  type Rule,
} from "../../input/options.js";
import type { AnyDefinition } from "./definition.js";
import { naming } from "./errors.js";
import { foldersOf, librariesOf, withoutRepeats, type AssetType, type Library } from "./media.js";
import { isSchema } from "./props.js";

/** A checked definition, with all that it inherits. */
export interface CheckedDefinition {
  readonly name: string;
  readonly definition: AnyDefinition;
  readonly parent: CheckedDefinition | undefined;
  readonly media: Readonly<Record<AssetType, readonly Library[]>>;
  readonly client: URL | undefined;
  readonly folders: readonly URL[];
  readonly requires: readonly string[];
  readonly preload: readonly string[];
  /** Whether its roots are marked: only a component with assets or variables needs that. */
  readonly marksRoots: boolean;
  /** Whether its token has an id. A library may register the instance's function, so any script counts. */
  readonly hasInstances: boolean;
}

export const COMPONENT_NAME = /^[\w-]{1,64}$/;

/** The checked definition behind each component that users hold. */
export const checkedDefinitions = new WeakMap<object, CheckedDefinition>();

const isComponent = (value: unknown): boolean => checkedDefinitions.has(value as object);

const aSource: Rule = ["source text or a file URL", (value) => typeof value === "string" || !!asFileUrl(value)];

const aPlainFunction: Rule = [
  "a function that is not async (load data in a parent, and pass it as a prop)",
  (value) => typeof value === "function" && Object.prototype.toString.call(value) !== "[object AsyncFunction]",
];

const FIELDS: Record<string, Rule> = {
  name: anything,
  props: ["a Standard Schema, such as z.object({ … })", isSchema],
  template: ["a function, such as (props) => html`…`", aFunction[1]],
  css: aSource,
  scoped: aBoolean,
  js: aSource,
  instanceJs: either(aSource, aFunction),
  client: ['a file URL, such as new URL("./card.client.ts", import.meta.url)', (value) => !!asFileUrl(value)],
  media: ['an object, such as { js: ["/chart.js"], css: ["/chart.css"] }', isRecord],
  requires: ["a list of components or their names", Array.isArray],
  start: oneOf("visible", "idle"),
  preload: ["a list of components or their names", Array.isArray],
  jsData: aPlainFunction,
  cssData: aPlainFunction,
  variables: oneOf("inline", "cached"),
  key: aPlainFunction,
  concurrent: aBoolean,
  onRenderBefore: aFunction,
  onRenderAfter: aFunction,
  views: anObject,
};

const NO_FIELDS = Object.fromEntries(Object.keys(FIELDS).map((field) => [field, undefined]));

const MEDIA_FIELDS: Record<string, Rule> = {
  js: anything,
  css: anything,
  folder: anything,
  extend: [
    "true, false or a list of components",
    (value) => typeof value === "boolean" || (Array.isArray(value) && value.every(isComponent)),
  ],
};

export function checkDefinition(own: AnyDefinition, parent: CheckedDefinition | undefined): CheckedDefinition {
  const name = nameOf(own);
  checkOptions(`Component "${name}"`, own, FIELDS);
  checkOptions(`Component "${name}": media`, own.media ?? {}, MEDIA_FIELDS);
  naming(name, () => checkSources(own));

  // With every field in one order, all definitions have one shape, which the engine reads much faster.
  const definition = { ...NO_FIELDS, ...parent?.definition, ...own };
  // Each says what an instance does, so a child's own replaces the one that it would inherit.
  if (own.client) definition.instanceJs = undefined;
  else if (own.instanceJs) definition.client = undefined;
  const client = asFileUrl(definition.client);
  const { extend = true } = own.media ?? {};
  const bases =
    typeof extend === "object" ? extend.map((base) => checkedDefinitions.get(base)!) : extend && parent ? [parent] : [];
  const mediaOf = (type: AssetType): Library[] =>
    withoutRepeats([...bases.flatMap((base) => base.media[type]), ...librariesOf(type, own.media?.[type])]);
  const media = naming(name, () => ({ js: mediaOf("js"), css: mediaOf("css") }));
  const folders = [...bases.flatMap((base) => base.folders), ...naming(name, () => foldersOf(own.media?.folder))];
  const namesIn = (field: "requires" | "preload"): string[] =>
    naming(name, () => [...new Set(definition[field]?.map((item) => listedName(field, item)))]);
  const [requires, preload] = [namesIn("requires"), namesIn("preload")];

  const hasInstances = Boolean(
    client || definition.js || definition.instanceJs || definition.jsData || media.js.length,
  );
  const marksRoots =
    hasInstances ||
    Boolean(definition.css || definition.cssData || media.css.length || requires.length || preload.length);
  return { name, definition, parent, media, client, folders, requires, preload, marksRoots, hasInstances };
}

/** A registry's default skips a bundle of assets, which has no elements of its own to style. */
export function isScoped({ definition }: CheckedDefinition, defaults: { scoped: boolean }): boolean {
  return definition.scoped ?? (defaults.scoped && definition.template !== undefined);
}

function checkSources({ css, js, instanceJs, client }: AnyDefinition): void {
  if (client && instanceJs) {
    throw new TypeError("it has both client and instanceJs. Make instanceJs the client's default export.");
  }
  for (const [field, source] of Object.entries({ css, js, instanceJs })) {
    const [, tag] = (typeof source === "string" && /^\s*<(style|script|link)\b/i.exec(source)) || [];
    if (tag)
      throw new TypeError(`${field} starts with <${tag}>. Give the code alone, or list a library's tag in media.`);
  }
}

function listedName(field: string, item: unknown): string {
  const name = typeof item === "string" ? item : checkedDefinitions.get(item as object)?.name;
  if (name !== undefined) return name;
  const advice =
    item === undefined ? "Check its import, which may be circular." : "List a component without calling it.";
  throw new TypeError(`${field} must be a list of components or their names, but holds ${describe(item)}. ${advice}`);
}

function nameOf(definition: unknown): string {
  if (!isRecord(definition)) {
    throw new TypeError(
      `A component's definition is an object, such as { name: "card" }, but got ${describe(definition)}.`,
    );
  }
  const { name } = definition;
  if (typeof name === "string" && COMPONENT_NAME.test(name)) return name;
  throw new TypeError(
    `A component's name is ${describe(name)}. Give it a name of 1 to 64 letters, digits, "_" and "-", such as "order-row".`,
  );
}
