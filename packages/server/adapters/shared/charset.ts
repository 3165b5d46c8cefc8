import { isUtf8 } from "node:buffer";

/** A byte that was not decoded stands in the text as a lone surrogate, which no decoded text can hold. */
const KEPT_BYTES = /([\udc80-\udcff]+)/u;
const KEPT_OFFSET = 0xdc00;

/**
 * Turns a body into text and back with every byte as it was. Markup is ASCII in all the encodings that we rewrite,
 * so only valid UTF-8 is really decoded.
 */
export class Charset {
  readonly isUtf8: boolean;
  /** False where a byte that looks like ASCII may be part of another character. */
  readonly extendsAscii: boolean;
  #unfinished = Buffer.alloc(0);
  #hasKeptBytes = false;

  constructor(contentType: string) {
    const name = /;\s*charset\s*=\s*"?([\w-]+)/i.exec(contentType)?.[1] ?? "utf-8";
    this.isUtf8 = /^utf-?8$/i.test(name);
    this.extendsAscii = !/^(?:utf-?(?:16|32)|ucs-?2|iso-2022)/i.test(name);
  }

  /** A string would be sent as UTF-8, whatever its type says. */
  decodeWhole(body: string | Uint8Array): string {
    if (typeof body !== "string") return this.decode(body, true);
    return this.isUtf8 ? body : this.decode(Buffer.from(body), true);
  }

  /** Unless the chunk is the last, a character that it cuts in two waits for the next. */
  decode(chunk: Uint8Array, isLast: boolean): string {
    const all = this.#unfinished.length > 0 ? Buffer.concat([this.#unfinished, chunk]) : viewOf(chunk);
    const end = isLast || !this.isUtf8 ? all.length : endOfWholeCharacters(all);
    const bytes = all.subarray(0, end);
    this.#unfinished = Buffer.from(all.subarray(end));
    if (this.isUtf8 && isUtf8(bytes)) return bytes.toString();
    this.#hasKeptBytes = true;
    return bytes
      .toString("latin1")
      .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(KEPT_OFFSET + byte.charCodeAt(0)));
  }

  encode(text: string): Buffer {
    if (!this.#hasKeptBytes) return this.#encodeText(text);
    // Latin-1 takes a code unit's low byte, which is the byte that was kept.
    const parts = text
      .split(KEPT_BYTES)
      .map((part, index) => (index % 2 ? Buffer.from(part, "latin1") : this.#encodeText(part)));
    return Buffer.concat(parts);
  }

  /** In another encoding, what is not ASCII here was added by tracking, in an attribute. */
  #encodeText(text: string): Buffer {
    return Buffer.from(
      this.isUtf8 ? text : text.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`),
    );
  }
}

/** To a browser, a byte-order mark counts for more than the type. Its second byte may be in the next chunk. */
export function hasUtf16Mark([first = 0, second = 0xff]: Uint8Array): boolean {
  return first >= 0xfe && second >= 0xfe;
}

/** The same memory, where `Buffer.from` would copy it. */
export function viewOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - back]! << 24));
    // One leading 1 marks a continuation. More give the character's length.
    if (leadingOnes !== 1) return leadingOnes > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
