import { isUtf8 } from "node:buffer";
import { asFileUrl, normalizeText } from "../../input/files.js";
import { prebuiltWith, type Prebuilt } from "../../input/prebuilt.js";
import { isScoped, type CheckedDefinition } from "../component/checked-definition.js";
import type { Build } from "./build.js";
import { digest } from "./digest.js";
import type { ComponentEntry } from "./entry.js";
import type { Settings } from "./settings.js";

/** Stands for the static prefix in all that is built ahead. */
export const PREFIX_PLACEHOLDER = "/__tagalong_prefix__";

/** A component's build as JSON holds it. */
interface Saved extends Omit<Build, "files"> {
  files: string[];
  /** For `collect`, which has no definitions. */
  entry: ComponentEntry;
  fingerprint: string;
}

/** Components that have one file share its bytes. */
const decoded = new WeakMap<object, { prefix: string; bytes: Uint8Array }>();

export function saveBuild(checked: CheckedDefinition, settings: Settings, built: Build, entry: ComponentEntry): string {
  const saved: Saved = {
    ...built,
    files: [...built.files.keys()],
    entry,
    fingerprint: fingerprintOf(checked, settings),
  };
  return JSON.stringify(saved);
}

export function saveFiles(builds: readonly Build[]): Prebuilt["files"] {
  const files = [...new Map(builds.flatMap(({ files }) => [...files]))];
  return new Map(
    files.map(([path, bytes]) => {
      const encoding = isUtf8(bytes) ? "utf8" : "base64";
      return [path, { encoding, content: Buffer.from(bytes).toString(encoding) }];
    }),
  );
}

/** The build that was made ahead for a definition's name, if one is loaded. */
export function prebuiltFor(checked: CheckedDefinition, settings: Settings): Build | undefined {
  const { name } = checked;
  const prebuilt = prebuiltWith(name);
  if (!prebuilt) return undefined;
  const built = restoreBuild(prebuilt, name, settings.staticPrefix);
  if (built.fingerprint === fingerprintOf(checked, settings)) return built;
  const warning =
    `Component "${name}": its definition has changed since the build, whose assets are served all the same. ` +
    `Run "tagalong build" again, with the server's settings as --config.`;
  return { ...built, warning };
}

export function restoreBuild(prebuilt: Prebuilt, name: string, prefix: string): Build & Omit<Saved, "files"> {
  const saved = JSON.parse(prebuilt.components.get(name)!.replaceAll(PREFIX_PLACEHOLDER, prefix)) as Saved;
  return { ...saved, files: new Map(saved.files.map((path) => [path, restoreFile(prebuilt, path, prefix)])) };
}

function restoreFile({ files }: Prebuilt, path: string, prefix: string): Uint8Array {
  const file = files.get(path)!;
  if (decoded.get(file)?.prefix !== prefix) {
    const content = path.endsWith(".css") ? file.content.replaceAll(PREFIX_PLACEHOLDER, prefix) : file.content;
    decoded.set(file, { prefix, bytes: Buffer.from(content, file.encoding) });
  }
  return decoded.get(file)!.bytes;
}

/** All that can be compared without a file. A function's text cannot: each compiler gives another. */
function fingerprintOf(checked: CheckedDefinition, settings: Settings): string {
  const { definition, media, requires } = checked;
  const sources = [definition.css, definition.js, definition.instanceJs, definition.client].map((source) =>
    typeof source === "string" && !asFileUrl(source) ? normalizeText(source) : Boolean(source),
  );
  const libraries = [...media.css, ...media.js].filter(({ url }) => typeof url === "string");
  return digest(JSON.stringify([sources, libraries, requires, isScoped(checked, settings)]), 12);
}
