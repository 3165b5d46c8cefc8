/** A place in text that arrives in chunks. It keeps only what is unread, so a long token is never read twice. */
export class Cursor {
  #text = "";
  #index = 0;
  #base = 0;
  #word = "";

  add(chunk: string): void {
    this.#base += this.#index;
    this.#text = this.#text.slice(this.#index) + chunk;
    this.#index = 0;
  }

  /** From the start of the first chunk. */
  get offset(): number {
    return this.#base + this.#index;
  }

  /** How many characters have arrived and are unread. */
  get left(): number {
    return this.#text.length - this.#index;
  }

  /** The character that is `ahead` of the cursor, or "". */
  peek(ahead = 0): string {
    return this.#text.charAt(this.#index + ahead);
  }

  slice(from: number, to: number): string {
    return this.#text.slice(this.#index + from, this.#index + to);
  }

  skip(length: number): void {
    this.#index += length;
  }

  /** How far it is to the next `character`, or else to the end. */
  distanceTo(character: string): number {
    const index = this.#text.indexOf(character, this.#index);
    return index < 0 ? this.left : index - this.#index;
  }

  /** The length of what a sticky pattern, which must match the empty string too, matches here. */
  lengthOf(run: RegExp): number {
    run.lastIndex = this.#index;
    run.test(this.#text);
    return run.lastIndex - this.#index;
  }

  /** The next match of a global pattern. */
  search(pattern: RegExp): { distance: number; text: string } | undefined {
    pattern.lastIndex = this.#index;
    const match = pattern.exec(this.#text);
    return match ? { distance: match.index - this.#index, text: match[0] } : undefined;
  }

  /** Reads on in a word that chunks may cut. Tells whether more has arrived, so that the word is whole. */
  collect(length: number): boolean {
    this.#word += this.slice(0, length);
    this.#index += length;
    return this.left > 0;
  }

  takeWord(): string {
    const word = this.#word;
    this.#word = "";
    return word;
  }
}
