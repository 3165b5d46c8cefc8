import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf } from "./describe.js";
import { adviceOnMissingFile } from "./prebuilt.js";
import { fileServedByVitest, isUrl } from "./urls.js";

/** The file that a `URL`, or a string from `import.meta.resolve`, stands for. */
export function asFileUrl(value: unknown): URL | undefined {
  if (isUrl(value)) return value.protocol === "file:" ? new URL(value.href) : fileServedByVitest(value);
  return typeof value === "string" && value.startsWith("file:/") ? new URL(value) : undefined;
}

export function readBytes(file: URL): Uint8Array {
  const path = fileURLToPath(file);
  try {
    return readFileSync(path);
  } catch (cause) {
    const missing = (cause as { code?: string }).code === "ENOENT";
    const reason = missing
      ? `does not exist. Create it, or correct the path. ${adviceOnMissingFile()}`
      : `cannot be read: ${messageOf(cause)}`;
    throw new Error(`the file ${path} ${reason}`, { cause });
  }
}

/** A text that changes whenever the file does, and is empty while there is no such file. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "";
  }
}

/** Reads a source file as editors save it: UTF-8 or UTF-16, with any line ends. */
export function readText(file: URL): string {
  const bytes = readBytes(file);
  const encoding = encodingOf(bytes);
  try {
    return normalizeText(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (cause) {
    const line = new TextDecoder(encoding).decode(bytes).split("\uFFFD")[0]!.split("\n").length;
    throw new Error(
      `the file ${fileURLToPath(file)} is not valid ${encoding.toUpperCase()} at line ${line}: ` +
        `it seems to be in a legacy encoding, such as windows-1252. Save it as UTF-8.`,
      { cause },
    );
  }
}

/** Drops a byte-order mark and evens line ends, so that the same text has the same version on every system. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** Without a mark, UTF-16 shows in its zero bytes, since source text starts in ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}
