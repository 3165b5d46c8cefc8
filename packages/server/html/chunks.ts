/** A string, or `Chunks`. */
export type Text = Pick<string, "length" | "slice" | "indexOf" | "toString">;

/**
 * Text in pieces, which reads like a string. V8 copies a long string to fresh pages of memory when it is first read,
 * and again after each edit, and a copy can take as long as the render did.
 */
export class Chunks implements Text {
  readonly length: number;

  constructor(private readonly pieces: readonly string[]) {
    this.length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  }

  /** Offsets count from the start only. */
  slice(start = 0, end = this.length): string {
    let text = "";
    let offset = 0;
    for (const piece of this.pieces) {
      if (offset >= end) break;
      text += piece.slice(Math.max(0, start - offset), end - offset);
      offset += piece.length;
    }
    return text;
  }

  indexOf(needle: string, start = 0): number {
    let offset = 0;
    let carried = "";
    for (const piece of this.pieces) {
      // A match may begin in what came before this piece.
      const seam = offset - carried.length;
      const across = (carried + piece.slice(0, needle.length)).indexOf(needle, start - seam);
      if (across >= 0) return seam + across;
      const within = piece.indexOf(needle, start - offset);
      if (within >= 0) return offset + within;
      carried = (carried + piece.slice(-needle.length)).slice(-needle.length);
      offset += piece.length;
    }
    return -1;
  }

  toString(): string {
    return this.slice();
  }
}
