// What `tagalong build` hands to a server. Its module imports nothing, and leaves its content under a global key.

const KEY = "tagalong.builds";
const FORMAT = 1;

export const PREBUILT_BANNER = "// Written by tagalong build.";

export interface PrebuiltTemplate {
  fileName: string;
  text: string;
  /** Those that have it as their `template`, with no function around it. */
  components: string[];
}

export interface Prebuilt {
  /** Each component's build as JSON, by name. */
  components: ReadonlyMap<string, string>;
  /** By path under the prefix. */
  files: ReadonlyMap<string, { content: string; encoding: "utf8" | "base64" }>;
  templates: readonly PrebuiltTemplate[];
}

/** While a build is being made: the file behind each template function. */
let recording: Map<unknown, Omit<PrebuiltTemplate, "components">> | undefined;

export function prebuiltModule({ components, files, templates }: Prebuilt): string {
  // An engine reads JSON faster than the same data as code.
  const parsed = (data: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(data))})`;
  return `${PREBUILT_BANNER} Load it before any component is defined.
(globalThis[Symbol.for("${KEY}")] ??= []).push({
  format: ${FORMAT},
  components: new Map(${parsed([...components])}),
  files: new Map(${parsed([...files])}),
  templates: ${parsed(templates)},
});
`;
}

/** The builds that have been loaded, in that order. */
export function loadedBuilds(): readonly Prebuilt[] {
  // An earlier output may be among the modules that a new build imports.
  if (recording) return [];
  const loaded = (globalThis as Record<symbol, (Prebuilt & { format: number })[]>)[Symbol.for(KEY)] ?? [];
  if (loaded.every(({ format }) => format === FORMAT)) return loaded;
  throw new Error(`the build was made by a later version of Tagalong. Run "tagalong build" with this one.`);
}

export function prebuiltWith(component: string): Prebuilt | undefined {
  return loadedBuilds().findLast(({ components }) => components.has(component));
}

/** The text of a template file that a built component renders. */
export function prebuiltTemplate(component: string, file: URL): string | undefined {
  const named = prebuiltWith(component)?.templates.filter(({ fileName }) => fileName === fileNameOf(file)) ?? [];
  const own = named.find(({ components }) => components.includes(component));
  return (own ?? (named.every(({ text }) => text === named[0]!.text) ? named[0] : undefined))?.text;
}

/** From now on, loaded builds are ignored, and the files of templates are kept in the map that this gives. */
export function startRecording(): NonNullable<typeof recording> {
  recording = new Map();
  return recording;
}

export function recordTemplate(template: unknown, file: URL, text: string): void {
  recording?.set(template, { fileName: fileNameOf(file), text });
}

/** A compiler copies no stylesheet, template or client, so a file that is missing is often one that a build should hold. */
export function adviceOnMissingFile(): string {
  if (recording) return "Build from the sources, and not from compiled files.";
  return loadedBuilds().length > 0
    ? `If the server is compiled, its build lacks the component, or dev is on. Run "tagalong build" with the component's folder, and turn dev off.`
    : `If the server is compiled, load the output of "tagalong build" first: node --import ./dist/assets.js.`;
}

/** A compiler or a bundler changes all of a file's URL but this. */
function fileNameOf({ pathname }: URL): string {
  return pathname.slice(pathname.lastIndexOf("/") + 1);
}
