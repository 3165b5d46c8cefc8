import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { Location, Message } from "esbuild";

const MAX_FRAME = 120;

/** A fault in a source file. Its message starts with `file:line:column`, and ends with that line of code. */
export class BuildError extends Error {
  override name = "BuildError";

  /** `chain` holds the files that lead to the fault, from the client on. */
  constructor(message: Message, root: string, chain: readonly string[] = []) {
    const imports = chain.length > 1 ? `\nImported through ${chain.join(" > ")}` : "";
    super(explain(message, root) + imports, { cause: message.detail });
  }
}

export function explain({ text, location, notes }: Message, root: string): string {
  const advice = [notes[0]?.text, location?.suggestion && `Try ${JSON.stringify(location.suggestion)}.`];
  const sentence = unresolved(text) ?? [text.replace(/\.?$/, "."), ...advice.filter(Boolean)].join(" ");
  if (!location) return sentence;
  return `${resolve(root, location.file)}:${location.line}:${columnOf(location) + 1}: ${sentence}${frameOf(location)}`;
}

export function serverCodeMessage(specifier: string): string {
  return (
    `"${specifier}" is server code, which cannot go to the browser. Take types with "import type", ` +
    `and pass values through jsData.`
  );
}

export function isAboutServerCode({ text }: Message): boolean {
  return (unresolved(text) ?? text).includes(" is server code");
}

/** esbuild's own advice is about options that a registry does not have. */
function unresolved(text: string): string | undefined {
  const [, specifier] = /^Could not resolve "(.*)"$/.exec(text) ?? [];
  if (specifier === undefined) return undefined;
  if (isBuiltin(specifier) || specifier.startsWith("node:")) return serverCodeMessage(specifier);
  const [name] = /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(specifier) ?? [];
  return `"${specifier}" was not found. ${name ? `Run "npm install ${name}"` : "Create it"}, or correct the path.`;
}

/** esbuild counts bytes, and an editor counts characters. */
function columnOf({ lineText, column }: Location): number {
  return lineText ? Buffer.from(lineText).subarray(0, column).toString().length : column;
}

function frameOf(location: Location): string {
  if (!location.lineText) return "";
  const column = columnOf(location);
  const start = Math.max(0, column - MAX_FRAME / 2);
  const code = location.lineText.split("\n")[0]!.slice(start, start + MAX_FRAME);
  return `\n\n  ${code}\n  ${code.slice(0, column - start).replace(/[^\t]/g, " ")}^\n`;
}
