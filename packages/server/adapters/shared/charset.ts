import { isAscii, isUtf8 } from "node:buffer";

/** A byte that was not decoded stands in the text as a lone surrogate, which no decoded text can hold. */
const KEPT_HIGH_BYTE = 0xdc;
const NEITHER_ASCII_NOR_KEPT = /[^\p{ASCII}\udc80-\udcff]+/gu;
const NO_BYTES = Buffer.alloc(0);

/**
 * Turns a body into text and back with every byte as it was. Markup is ASCII in all the encodings that we rewrite,
 * so only valid UTF-8 is really decoded.
 */
export class Charset {
  readonly isUtf8: boolean;
  /** False where a byte that looks like ASCII may be part of another character. */
  readonly extendsAscii: boolean;
  #unfinished: Buffer = NO_BYTES;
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
    if (this.isUtf8 ? isUtf8(bytes) : isAscii(bytes)) return bytes.toString();
    this.#hasKeptBytes = true;
    return keepBytes(bytes);
  }

  encode(text: string): Buffer {
    if (this.isUtf8 && !this.#hasKeptBytes) return Buffer.from(text);
    // Latin-1 takes a code unit's low byte, which is the byte that was kept.
    return Buffer.from(text.replace(NEITHER_ASCII_NOR_KEPT, this.isUtf8 ? asUtf8Bytes : asReferences), "latin1");
  }
}

function keepBytes(bytes: Uint8Array): string {
  const units = Buffer.alloc(bytes.length * 2);
  for (let at = 0; at < bytes.length; at++) {
    units[at * 2] = bytes[at]!;
    if (bytes[at]! >= 0x80) units[at * 2 + 1] = KEPT_HIGH_BYTE;
  }
  return units.toString("utf16le");
}

function asUtf8Bytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** In another encoding, what is not ASCII was added by tracking, in an attribute. */
function asReferences(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join("");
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
